package org.sifaka.tests.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.frame.Failure;
import org.sifaka.tests.support.Programs;

/**
 * Jobs of features drawn at random, each held to what must be true of any job. By default it tries
 * a fixed run of seeds. -Dsifaka.seed=N starts from another, and -Dsifaka.minutes=M goes on for M
 * minutes.
 */
class RandomJobsTest {
  private static final int USUAL_JOBS = 10;

  /** What rounding may change, what the place of the padding may, and what any shortcut may. */
  private static final double SAME = 0.005, MIRROR = 0.02, CLOSE = 0.03, ROUND_AN_EVENT = 0.05;

  @TempDir Path folder;
  private RandomJob job;
  private float[][] plain;
  private final List<String> faults = new ArrayList<>();
  private final Map<String, Double> worst = new TreeMap<>();
  private int comparisons;

  @Test
  void holdWhatAnyJobMust() {
    long first = Long.getLong("sifaka.seed", 0), seed = first;
    long minutes = Long.getLong("sifaka.minutes", 0),
        end = System.nanoTime() + 60_000_000_000L * minutes;
    int refused = 0;
    for (;
        minutes > 0
            ? System.nanoTime() < end
            : seed < first + Integer.getInteger("sifaka.jobs", USUAL_JOBS);
        seed++) {
      job = new RandomJob(seed);
      try {
        plain = run(new Writing());
      } catch (Failure refusal) {
        // The one pair of features that is drawn and may be refused.
        assertTrue(refusal.getMessage().contains("tilted anelliptic"), job + ": " + refusal);
        refused++;
        continue;
      }
      assertTrue(Traces.norm(plain) > 0, job + " gives nothing");
      tryDirections();
      tryUnitsAndOrigins();
      tryOtherForms();
      tryShortcuts();
      tryParts();
      tryTransposes();
      tryReciprocity();
      tryRedatumingFirst();
      new RandomTomography(job, folder).compare(this::expect);
    }
    Evidence.note(
        "random jobs, seeds %d to %d: %d refused, %d comparisons, the worst %s",
        first, seed - 1, refused, comparisons, worst);
    assertEquals(List.of(), faults);
    assertTrue(refused <= (seed - first + 3) / 4, refused + " jobs were refused");
  }

  private float[][] run(Writing way) {
    return new JobFiles(job, way, folder).run();
  }

  private void expect(String what, double limit, DoubleSupplier measure) {
    String fault;
    try {
      double error = measure.getAsDouble();
      comparisons++;
      worst.merge(what, Math.rint(1e6 * error) / 1e6, Math::max);
      fault = error <= limit ? "" : "%.4f".formatted(error);
    } catch (RuntimeException | AssertionError thrown) {
      fault = thrown.toString();
    }
    if (!fault.isEmpty()) {
      faults.add(job + " -> " + what + ": " + fault);
      System.out.println(faults.get(faults.size() - 1));
    }
  }

  private void same(String what, double limit, Consumer<Writing> change) {
    expect(what, limit, () -> misfit(run(Writing.of(change)), plain));
  }

  /**
   * The top of an image holds the footprint of its sources and receivers, which is no reflector.
   */
  private float[][] body(float[][] traces) {
    return Traces.window(
        traces,
        0,
        traces.length,
        job.migrates() ? (int) (120 / job.z.step()) : 0,
        traces[0].length);
  }

  private double misfit(float[][] found, float[][] expected) {
    return Traces.misfit(body(found), body(expected));
  }

  private void tryDirections() {
    int axis = job.cube ? (int) (job.seed % 2) : 0;
    same("a model's axis falling", MIRROR, way -> way.modelFalls[axis] = true);
    same(
        "the input's axis falling",
        MIRROR,
        way -> way.inputFalls[job.kind == RandomJob.Kind.SHOTS ? 0 : axis] = true);
    same("mirrored", MIRROR, way -> way.mirrored = true);
    // Offsets, angles and plane waves run along x alone.
    if (job.cube && !job.gathers.matches("(ad)?cig") && !job.has("planes")) {
      same("x swapped with y", MIRROR, way -> way.swapped = true);
    }
  }

  private void tryUnitsAndOrigins() {
    same(
        "500 km east and 300 m deeper",
        SAME,
        way -> {
          way.east = 5e5;
          way.deeper = 300;
        });
    same(
        "in other units",
        SAME,
        way -> {
          way.milliseconds = true;
          way.unit = job.seed % 2 == 0 ? "ft" : "km";
          way.metres = job.seed % 2 == 0 ? 0.3048 : 1000;
        });
  }

  private void tryOtherForms() {
    if (job.kind != RandomJob.Kind.REDATUM) {
      same("shuffled, with headers", MIRROR, way -> way.shuffled = true);
    }
    if (job.migrates() && job.gathers.isEmpty()) {
      expect("as SEG-Y on a turned map", MIRROR, () -> misfit(Tapes.image(job, folder), plain));
    }
    // A record's length sets the damping of its frequencies. That leaves a step as it is, but not
    // what is limited near grazing or tapered in frequency, and these records are a few cycles
    // long.
    boolean analytic =
        job.has("amp=none")
            && job.has("fmin=0")
            && !job.has("niter")
            && !job.has("ic")
            && !job.has("qlimit")
            && !job.method.equals("ffdpi")
            && job.kind != RandomJob.Kind.MODELLED_STACK
            && !(job.cube && job.rock.containsKey("delta"));
    // To multiples=y further zeros are data, which say that the multiples have stopped.
    if (!job.has("multiples")) {
      same(
          analytic ? "with a longer record" : "with a longer record, and tapers",
          analytic ? CLOSE : 0.1,
          way -> way.zeros = 2 * job.time.n());
    }
    if (job.rock.containsKey("tilt")) {
      same("with angles that wrap", MIRROR, way -> way.wrapped = true);
    }
    if (job.texture == RandomJob.Texture.SMOOTH) {
      same(
          "with models in time",
          CLOSE,
          way -> {
            way.inTime = true;
            way.deeper = 100;
          });
    }
  }

  private void tryShortcuts() {
    float[][] exact = run(Writing.of(way -> way.words = "exact=y"));
    expect("exact=y", CLOSE, () -> Traces.misfit(plain, exact));
    expect("exact=y, round any event", ROUND_AN_EVENT, () -> Events.worstEvent(plain, exact));
    expect(
        "on one thread in 40 MB",
        0,
        () ->
            Arrays.deepEquals(plain, run(Writing.of(way -> way.words = "threads=1 memsize=40")))
                ? 0
                : 1);
  }

  private void addsUp(String what, Consumer<Writing> one, Consumer<Writing> other) {
    expect(
        what, SAME, () -> misfit(Traces.sum(run(Writing.of(one)), run(Writing.of(other))), plain));
  }

  private void tryParts() {
    if (!job.has("niter") && !job.has("ic=decon")) {
      addsUp(
          "in two halves",
          way -> way.kept = share -> share < 0.5,
          way -> way.kept = share -> share >= 0.5);
      if (job.kind == RandomJob.Kind.SHOTS && !job.has("planes")) {
        addsUp("by part=", way -> way.words = "part=1/2", way -> way.words = "part=2/2");
      }
    }
    if (!job.migrates() || job.has("niter")) {
      return;
    }
    if (job.gathers.equals("adcig")) {
      // A slant stack lacks what lies beyond a cut, which the program must say.
      JobFiles files = new JobFiles(job, new Writing(), folder);
      files.putData();
      files
          .programs()
          .warned(
              files.command()
                  + " adcig=c.rsf cigx=300 oz=100 nz=9"
                  + (job.cube ? " cigy=300" : "")
                  + " < d.rsf",
              "angle gathers");
      return;
    }
    int top = job.z.n() / 3, count = job.z.n() / 3;
    // The default aperture grows with the image's depth.
    String aperture = job.hasShots() ? " aperture=300" : "";
    expect(
        "cut by oz= and nz=",
        CLOSE,
        () -> {
          float[][] whole = job.hasShots() ? run(Writing.of(way -> way.words = aperture)) : plain;
          return cutMisfit(
              run(Writing.of(way -> way.words = "oz=" + job.z.at(top) + " nz=" + count + aperture)),
              Traces.window(whole, 0, whole.length, top, top + count));
        });
    if (job.kind == RandomJob.Kind.SHOTS && job.gathers.isEmpty()) {
      int from = job.x.n() / 2, width = job.x.n() / 4;
      float[][] part =
          IntStream.range(0, width * job.y.n())
              .mapToObj(t -> plain[t / width * job.x.n() + from + t % width])
              .toArray(float[][]::new);
      expect(
          "cut by ox= and nx=",
          CLOSE,
          () ->
              misfit(
                  run(Writing.of(way -> way.words = "ox=" + job.x.at(from) + " nx=" + width)),
                  part));
    }
  }

  /** A part that holds next to nothing is measured against a fair share of the whole. */
  private double cutMisfit(float[][] found, float[][] part) {
    return Traces.misfit(found, part)
        * Math.min(1, Traces.norm(part) / (0.2 * Traces.norm(body(plain))));
  }

  private void tryTransposes() {
    if (job.kind == RandomJob.Kind.REDATUM
        || job.has("niter")
        || job.has("ic")
        || job.has("planes")) {
      return;
    }
    expect(
        "the dot test",
        1e-5,
        () -> {
          JobFiles files = new JobFiles(job, Writing.of(way -> way.shuffled = true), folder);
          files.putData();
          files.putImage(job::image);
          Programs programs = files.programs();
          float[][] data = programs.read("d.rsf"), image = programs.read("m.rsf");
          float[][] migrated = programs.run(files.command() + " adj=y < d.rsf").traces(),
              modelled =
                  programs.run(files.command() + " adj=n" + files.record() + " < m.rsf").traces();
          return Math.abs(Traces.dot(modelled, data) - Traces.dot(migrated, image))
              / (Traces.norm(modelled) * Traces.norm(data));
        });
  }

  /**
   * A source and a receiver may change places, over a flat reflector, where amplitudes are true and
   * both waves are P. The reflector must have no edge within reach, since an edge is not flat.
   *
   * <p>A source sends in full only within 64 degrees of the vertical, and a receiver hears every
   * angle. Rough rock scatters between all angles, so its stations are put in slow water, which
   * bends whatever crosses the bed below to within that cone.
   */
  private void tryReciprocity() {
    if (job.kind != RandomJob.Kind.MODELLED_SHOTS
        || job.amplitudes.equals("none")
        || job.rock.containsKey("vs")) {
      return;
    }
    expect(
        "reciprocity",
        ROUND_AN_EVENT,
        () -> {
          RandomJob fair = job.texture == RandomJob.Texture.ROUGH ? job.underWater() : job;
          JobFiles files = new JobFiles(fair, new Writing(), folder);
          double[] a = {0.4 * job.x.max(), 0.45 * job.y.max()},
              b = {0.6 * job.x.max(), 0.55 * job.y.max()};
          files.putHeaders(
              List.of(
                  new double[] {a[0], a[1], b[0], b[1]}, new double[] {b[0], b[1], a[0], a[1]}));
          putReflector(files.programs());
          float[][] traces =
              files
                  .programs()
                  .run(files.command() + " inv=y aperture=2000" + files.record() + " < m.rsf")
                  .traces();
          return Traces.misfit(new float[][] {traces[0]}, new float[][] {traces[1]});
        });
  }

  /** Writes m.rsf: a flat reflector that reaches 400 m past the models. */
  private void putReflector(Programs programs) {
    int x = (int) (400 / job.x.step()), y = job.cube ? (int) (400 / job.y.step()) : 0;
    int nx = job.x.n() + 2 * x, ny = job.y.n() + 2 * y;
    double depth = 0.7 * job.z.max();
    programs.put(
        "m.rsf",
        Traces.of(new Sampling(nx * ny, 0, 1), job.z, (i, z) -> Traces.ricker(z - depth, 0.012)),
        "d1=%s label1=Depth unit1=m n2=%d o2=%s d2=%s n3=%d o3=%s d3=%s"
            .formatted(
                job.z.step(), nx, job.x.at(-x), job.x.step(), ny, job.y.at(-y), job.y.step()));
  }

  /**
   * Redatuming a stack and then migrating it, by its header alone, gives the image below. The
   * redatuming has no low cut and a higher top, or one image would have the band's tapers twice.
   */
  private void tryRedatumingFirst() {
    if (job.kind != RandomJob.Kind.STACK
        || job.ground != null
        || job.has("niter")
        || job.has("qlimit=6")) {
      return;
    }
    expect(
        "redatumed first",
        CLOSE,
        () -> {
          JobFiles files =
              new JobFiles(
                  job,
                  Writing.of(way -> way.inTime = job.texture == RandomJob.Texture.SMOOTH),
                  folder);
          files.putData();
          String direct = files.command().replace("datum=0.0", "");
          files
              .programs()
              .run(
                  direct.replaceFirst("sf", "sfredatum method=").replaceAll(" [nod]z=\\S+", "")
                      + " z=60 ot=-0.2 fmin=0 fmax=60 < d.rsf > e.rsf");
          return misfit(
              files.programs().run(direct + " < e.rsf").traces(),
              files.programs().run(direct + " < d.rsf").traces());
        });
  }
}
