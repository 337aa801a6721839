package org.sifaka.tests.random;

import static org.sifaka.tests.support.Synthetic.column;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;

/**
 * A job of features drawn at random, in metres and seconds with x and y rising. A new feature is
 * drawn here; {@link JobFiles} writes it down, and {@link RandomJobsTest} says what must hold of
 * it.
 */
final class RandomJob {
  enum Kind {
    STACK,
    SHOTS,
    MODELLED_STACK,
    MODELLED_SHOTS,
    REDATUM
  }

  enum Texture {
    SMOOTH,
    LAYERED,
    ROUGH
  }

  /** Depths for {@link #underWater}. The first is below any ground. */
  private static final double SEA_FLOOR = 70, SEA_BED_BASE = 130;

  final long seed;
  final Kind kind;
  final boolean cube;
  final Texture texture;
  final Sampling x, y, z, time;

  /** The models, by the names of their parameters. */
  final Map<String, Field> rock = new LinkedHashMap<>();

  /** The depth of the ground in whole metres, or null if it is flat at depth 0. */
  final DoubleBinaryOperator ground;

  final DoubleUnaryOperator wavelet;

  /** Shots along x and y, and the offsets of each. */
  final Sampling sourceX, sourceY, offsetX, offsetY;

  final String method, amplitudes;

  /** Parameters that hold no length and no time. */
  final List<String> words = new ArrayList<>();

  /** The parameter whose file is looked at in place of the image, if any. */
  final String gathers;

  /** Whether depth 0 is a free surface. The ground is then the depth of the stations under it. */
  final boolean free;

  /**
   * The speed of mute=, and the delay of a Ricker wavelet that is given by fpeak=; each NaN for
   * none.
   */
  final double mute, delay;

  final double peak;
  private final Random random;

  private final List<double[]> diffractors = new ArrayList<>();

  RandomJob(long seed) {
    this.seed = seed;
    random = new Random(new SplittableRandom(seed).nextLong());
    kind =
        pick(
            Kind.STACK,
            Kind.STACK,
            Kind.SHOTS,
            Kind.SHOTS,
            Kind.SHOTS,
            Kind.MODELLED_STACK,
            Kind.MODELLED_SHOTS,
            Kind.REDATUM);
    cube = sometimes(0.3);
    texture = pick(Texture.SMOOTH, Texture.SMOOTH, Texture.LAYERED, Texture.ROUGH);
    // Coarse grids are used in layered or smooth rock, on cells finer than the waves need.
    boolean fine =
        texture == Texture.LAYERED || (texture == Texture.SMOOTH && !cube && seed % 2 == 1);
    x =
        cube
            ? new Sampling(fine ? 48 : 32, 0, fine ? 15 : 20)
            : new Sampling(fine ? 361 : 121, 0, fine ? 4 : 12);
    y = cube ? new Sampling(fine ? 40 : 28, 0, fine ? 16 : 22) : Sampling.POINT;
    z = cube ? new Sampling(28, 0, 15) : new Sampling(fine ? 121 : 61, 0, fine ? 5 : 10);
    time = cube ? new Sampling(72, 0, 0.008) : new Sampling(200, 0, 0.004);
    peak = cube ? between(10, 12) : between(14, 19);
    DoubleUnaryOperator drawn = drawWavelet();
    DoubleBinaryOperator land = kind != Kind.REDATUM && sometimes(0.35) ? drawGround() : null;
    // The marine features are drawn from a random stream of their own.
    Random sea = new Random(new SplittableRandom(~seed).nextLong());
    free = hasShots() && sea.nextBoolean();
    mute = hasShots() && sea.nextBoolean() ? sea.nextDouble(1500, 2500) : Double.NaN;
    delay = hasShots() && sea.nextInt(3) == 0 ? sea.nextDouble(0, 0.04) : Double.NaN;
    wavelet = Double.isNaN(delay) ? drawn : t -> Traces.ricker(t - delay, peak);
    int slant = sea.nextInt(3) * 3;
    ground = free ? (atX, atY) -> Math.rint(13 + slant * Math.sin(atX / 250 + atY / 400)) : land;
    sourceX = cube ? new Sampling(2, 250, 90) : new Sampling(4, 540, 110);
    sourceY = cube ? new Sampling(1, 286, 22) : Sampling.POINT;
    offsetX = cube ? new Sampling(15, -210, 30) : new Sampling(33, -384, 24);
    offsetY = cube ? new Sampling(13, -198, 33) : Sampling.POINT;
    method =
        texture == Texture.LAYERED && sometimes(0.3)
            ? "phaseshift"
            : pick("cpffd", "cpffd", "cpffd", "sspspi", "splitstep", "ffdpi");
    amplitudes = pick("none", "wkbj", "ctl");
    drawRock();
    gathers = kind == Kind.SHOTS && sometimes(0.3) ? pick("cig", "adcig", "tcig") : "";
    words.addAll(
        List.of("amp=" + amplitudes, "fmin=" + pick(0, 3), "fmax=" + Math.round(2.6 * peak)));
    if (migrates() && gathers.isEmpty() && sometimes(0.3)) {
      words.add(kind == Kind.STACK ? "niter=2" : pick("niter=2", "ic=decon", "planes=9"));
    }
    if (free) {
      words.add("surface=free");
      if (kind == Kind.SHOTS
          && gathers.isEmpty()
          && !has("ic")
          && !has("planes")
          && (has("niter") || sea.nextInt(3) == 0)) {
        words.remove("niter=2");
        words.add("niter=2");
        words.addAll(List.of("multiples=y", "wavout=found").subList(0, sea.nextInt(3)));
      }
    }
    for (int i = 0; i < 5; i++) {
      diffractors.add(
          new double[] {between(-0.2, 0.2), between(-0.2, 0.2), between(0.4, 0.8), pick(-1, 1)});
    }
  }

  private boolean sometimes(double chance) {
    return random.nextDouble() < chance;
  }

  private double between(double low, double high) {
    return random.nextDouble(low, high);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A Ricker wavelet, a flat spectrum, or a Ricker wavelet with a ghost. */
  private DoubleUnaryOperator drawWavelet() {
    double ghost = between(0.2, 0.4) / peak;
    Sampling lags = new Sampling(1001, -0.5, 0.001);
    float[] flat = column(lags, t -> Traces.flatSpectrum(t, 2.1 * peak))[0];
    return this.<DoubleUnaryOperator>pick(
        t -> Traces.ricker(t, peak),
        t -> Math.abs(t) < 0.49 ? flat[(int) Math.round(lags.index(t))] : 0,
        t -> Traces.ricker(t, peak) - 0.8 * Traces.ricker(t - ghost, peak));
  }

  private DoubleBinaryOperator drawGround() {
    double alongX = between(150, 300),
        alongY = cube ? between(150, 300) : Double.POSITIVE_INFINITY,
        phase = between(0, 6);
    return (atX, atY) -> Math.rint(35 + 30 * Math.sin(atX / alongX + atY / alongY + phase));
  }

  /** From 0 to 1. In layered rock it is a bed. */
  private Field blob() {
    double atX = between(0.3, 0.7) * x.max(),
        atY = between(0.3, 0.7) * y.max(),
        atZ = between(0.3, 0.6) * z.max();
    double width =
        texture == Texture.LAYERED ? Double.POSITIVE_INFINITY : between(0.15, 0.35) * x.max();
    return (px, py, pz) ->
        Math.exp(
            -Math.pow(Math.hypot(px - atX, py - atY) / width, 2)
                - Math.pow(5 * (pz - atZ) / z.max(), 2));
  }

  private Field scaled(double base, double change) {
    Field blob = blob();
    return (px, py, pz) -> base + change * blob.at(px, py, pz);
  }

  private void drawRock() {
    Field lens = scaled(1900, between(-250, 600)), body = blob();
    double gradient = between(0, 0.8),
        lateral = texture == Texture.LAYERED ? 0 : between(-0.15, 0.15);
    double bed = between(0.2, 0.5) * z.max(), noise = between(0, 1000);
    boolean salt = texture == Texture.ROUGH && sometimes(0.5),
        thinBed = texture != Texture.SMOOTH && sometimes(0.6);
    Field velocity =
        (px, py, pz) -> {
          long block =
              (long) ((px + 1) / 70) + 97 * (long) ((py + 1) / 70) + 9973 * (long) ((pz + 1) / 45);
          double rough = texture == Texture.ROUGH ? 150 * Math.sin(noise * (block + 1)) : 0;
          return (salt && body.at(px, py, pz) > 0.6) || (thinBed && Math.abs(pz - bed) < z.step())
              ? 4000
              : lens.at(px, py, pz) + gradient * pz + lateral * (px - py) + rough;
        };
    rock.put("vel", velocity);
    boolean anisotropic = !method.equals("ffdpi") && sometimes(0.4);
    if (anisotropic) {
      rock.put(pick("epsilon", "epsilon", "eta"), scaled(0.06, 0.1));
      rock.put("delta", scaled(0.05, 0.05));
      if (sometimes(0.7)) {
        rock.put("tilt", scaled(pick(-25, 20), 10));
        rock.put("azimuth", cube ? scaled(between(-180, 180), 25) : (px, py, pz) -> 0);
      }
    }
    if (sometimes(0.3)) {
      rock.put("q", scaled(90, -55));
      words.add("qlimit=" + pick(6, 40));
    }
    if (hasShots() && !anisotropic && sometimes(0.25) && !free) {
      rock.put("vs", (px, py, pz) -> 0.65 * velocity.at(px, py, pz));
    }
    rock.replaceAll(
        (name, field) -> (px, py, pz) -> field.at(px, py, Math.max(pz, groundAt(px, py))));
  }

  /** The same job with its stations in slow water, over a bed that has no lateral change. */
  RandomJob underWater() {
    RandomJob wet = new RandomJob(seed);
    wet.rock.replaceAll(
        (name, field) ->
            (px, py, pz) -> {
              if (pz > SEA_BED_BASE) {
                return field.at(px, py, pz);
              }
              return name.equals("vel") ? (pz < SEA_FLOOR ? 1500 : 2200) : field.at(0, 0, 0);
            });
    return wet;
  }

  double groundAt(double atX, double atY) {
    return ground == null ? 0 : ground.applyAsDouble(atX, atY);
  }

  /** The depth from which its models in time hang. */
  double timeZeroAt(double atX, double atY) {
    return free ? 0 : groundAt(atX, atY);
  }

  boolean hasShots() {
    return kind == Kind.SHOTS || kind == Kind.MODELLED_SHOTS;
  }

  boolean migrates() {
    return kind == Kind.STACK || kind == Kind.SHOTS;
  }

  boolean has(String word) {
    return words.stream().anyMatch(given -> given.startsWith(word));
  }

  /** Diffractions, which fade toward the ends of a spread that runs from -0.5 to 0.5 each way. */
  double events(double u, double v, double t, double width) {
    double sum = 0;
    for (double[] point : diffractors) {
      double distance = Math.hypot(u - point[0], cube ? v - point[1] : 0) * width;
      sum += point[3] * wavelet.applyAsDouble(t - Math.hypot(point[2] * z.max(), distance) / 1100);
    }
    return sum * Traces.taper(u, 0.1, 0.42) * (cube ? Traces.taper(v, 0.1, 0.42) : 1);
  }

  /** The sample of a stack. */
  double stack(double atX, double atY, double t) {
    return events(atX / x.max() - 0.5, cube ? atY / y.max() - 0.5 : 0, t, 0.7 * x.max());
  }

  /** The sample of a shot. */
  double shot(double atX, double hx, double hy, double t) {
    double events =
        events(
            hx / offsetX.range().length(),
            cube ? hy / offsetY.range().length() : 0,
            t - 2e-5 * atX,
            0.5 * offsetX.range().length());
    if (!has("multiples")) {
      return events;
    }
    // Multiples tell the data's strength, so these are as weak as a floor's reflection and its
    // multiple.
    double offset = Math.hypot(hx, hy), floor = 0.3 * z.max();
    return (cube ? 1e-4 : 0.02)
        * (0.1 * events
            + wavelet.applyAsDouble(t - Math.hypot(2 * floor, offset) / 1950)
            - 0.3 * wavelet.applyAsDouble(t - Math.hypot(4 * floor, offset) / 1950));
  }

  /** The reflectivity that is modelled: the stack, read as an image. */
  double image(double atX, double atY, double depth) {
    return stack(atX, atY, depth / 1100)
        * Traces.taper(depth - 0.6 * z.max(), 0.2 * z.max(), 0.2 * z.max());
  }

  @Override
  public String toString() {
    return String.join(
        " ",
        "seed " + seed + ":",
        cube ? "3-D" : "2-D",
        kind.name(),
        texture.name(),
        method,
        String.join(" ", words),
        gathers,
        String.join(" ", rock.keySet()),
        ground == null ? "" : "topo",
        Double.isNaN(mute) ? "" : "mute",
        Double.isNaN(delay) ? "" : "delay");
  }
}
