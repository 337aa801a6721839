package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sifaka.tests.support.Synthetic.column;
import static org.sifaka.tests.support.Synthetic.reversed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Segy;

/** Time zero, the ground, the air above it, and when traces start. */
class GroundTest extends InProcess {
  private static final String IN_TIME = "vel=v.rsf veltype=interval";

  /** 1500 m/s to 0.302 s and 3000 m/s below, so 0.6 s is 673.5 m under time zero. */
  private void putLayersInTime() {
    programs.put("v.rsf", column(T, t -> t < 0.301 ? 1500 : 3000), TIME);
  }

  @ParameterizedTest
  @CsvSource({"datum=-100,-100", "topo=-100,-100", "datum=50,50"})
  void aVelocityInTimeHangsFromTheData(String words, double surface) {
    putLayersInTime();
    putStack(x -> 0.6);
    float[][] image =
        programs.quiet("sfcpffd " + IN_TIME + " oz=-100 nz=200 dz=5 " + words + " < d.rsf");
    assertEquals(surface + 673.5, place(image[80], -100, 5), 1);
  }

  @Test
  void aVelocityInTimeHangsFromEachTracesGroundOrFromTimezero() {
    putLayersInTime();
    putStack(x -> 0.6);
    programs.put("g.rsf", column(X, x -> x < 800 ? -60 : 0), "d1=10 unit1=m");
    String command = "sfcpffd " + IN_TIME + " oz=-100 nz=200 dz=5 topo=g.rsf";
    float[][] image = programs.quiet(command + " < d.rsf");
    assertEquals(613.5, place(image[30], -100, 5), 2);
    assertEquals(673.5, place(image[130], -100, 5), 2);
    // From 60 m above time zero, 0.08 s are spent in reaching it.
    assertEquals(553.5, place(programs.quiet(command + " timezero=0 < d.rsf")[30], -100, 5), 2);
  }

  @Test
  void redatumingLeavesAVelocityInTimeWhereItWas() {
    putLayersInTime();
    putStack(x -> 0.6);
    programs.quiet("sfredatum " + IN_TIME + " datum=300 z=400 < d.rsf > e.rsf");
    float[][] moved = programs.quiet("sfredatum " + IN_TIME + " z=600 < e.rsf > f.rsf");
    assertEquals(0.6 - 0.302 - 2 * 73.5 / 3000, place(moved[80], 0, 0.004), 0.001);
    assertEquals(
        973.5,
        place(programs.quiet("sfcpffd " + IN_TIME + " oz=300 nz=200 dz=5 < f.rsf")[80], 300, 5),
        1);
    assertEquals(
        373.5,
        place(programs.quiet("sfcpffd " + IN_TIME + " datum=0 nz=200 dz=5 < f.rsf")[80], 0, 5),
        1);
  }

  @Test
  void shotsHangAVelocityInTimeFromTheirOwnSurface() {
    putShot(0);
    programs.put("v.rsf", column(T, t -> t < 0.36 ? 2000 : 4000), TIME);
    String command = "sfshotmig " + IN_TIME + " fpeak=20 nx=161 dx=10 nz=100 dz=5 ";
    assertEquals(
        700, place(programs.quiet(command + "oz=400 sz=400 gz=400 < s.rsf")[80], 400, 5), 1.5);
  }

  @ParameterizedTest
  @CsvSource({"eta,0,0.2", "q,20,500", "delta,0.2,0"})
  void otherModelsMayBeInTime(String name, double above, double below) {
    putStack(x -> Math.hypot(0.6, (x - 800) / 1000));
    programs.put("v.rsf", column(T, t -> 2000), TIME);
    programs.put("deep.rsf", column(T, t -> t < 0.3 ? above : below), "d1=4 unit1=m");
    programs.put("late.rsf", column(T, t -> t < 0.3 ? above : below), "d1=4 unit1=ms");
    String command = "sfphaseshift nz=100 dz=8 " + name;
    float[][] clean = programs.quiet(command + "=deep.rsf " + IN_TIME + " < d.rsf");
    assertEquals(
        0,
        Traces.misfit(programs.quiet(command + "=late.rsf " + IN_TIME + " < d.rsf"), clean),
        0.005);
    assertEquals(
        0,
        Traces.misfit(programs.quiet(command + "=late.rsf vel=2000 veltype=rms < d.rsf"), clean),
        0.005);
    programs.put("late.rsf", column(T, t -> above), TIME);
    programs.refused(command + "=late.rsf vel=2000 < d.rsf", "late.rsf", "time");
    programs.put("late.rsf", column(T, t -> above), "d1=0.002");
    programs.refused(command + "=late.rsf " + IN_TIME + " < d.rsf", "late.rsf", "time or depth");
  }

  @Test
  void aRedatumedShotIsMigratedFromItsNewDepthAndAModelledOneIsNot() {
    putShot(0);
    String rock = "vel=2000 fpeak=20 ", grid = "nx=161 dx=10 nz=50 dz=10";
    programs.quiet("sfredatum vel=2000 zo=n z=100 < s.rsf > e.rsf");
    assertEquals(
        300, place(programs.quiet("sfshotmig " + rock + grid + " < e.rsf > i.rsf")[80], 0, 10), 1);
    programs.quiet(
        "sfshotmod " + rock + "nt=160 dt=.004 nh=61 dh=10 h0=-300 ns=1 s0=800 < i.rsf > m.rsf");
    assertEquals(300, place(programs.quiet("sfshotmig " + rock + grid + " < m.rsf")[80], 0, 10), 3);
  }

  @Test
  void soilIsNamedOrKeptAndShearVelocitiesAreNeverAir() {
    putShot(0);
    Sampling z = new Sampling(61, 0, 10);
    DoubleBinaryOperator soil = (x, depth) -> depth < 25 && Math.abs(x - 800) < 600 ? 1 : 0;
    Function<Double, float[][]> rock =
        speed -> Traces.of(X, z, (x, depth) -> soil.applyAsDouble(x, depth) > 0 ? speed : 2000);
    programs.put("a.rsf", rock.apply(349.9), MODEL).put("b.rsf", rock.apply(350.1), MODEL);
    String command = "sfshotmig fpeak=12 sz=5 ";
    programs.warned(command + "vel=a.rsf < s.rsf", "air=n");
    assertEquals(
        0,
        Traces.misfit(
            programs.quiet(command + "vel=a.rsf air=n < s.rsf"),
            programs.quiet(command + "vel=b.rsf < s.rsf")),
        0.02);
    command += "vel=3000 nx=161 dx=10 nz=61 dz=10 ";
    assertEquals(
        0,
        Traces.misfit(
            programs.quiet(command + "vs=a.rsf < s.rsf"),
            programs.quiet(command + "vs=b.rsf < s.rsf")),
        0.02);
  }

  @Test
  void theAirOverAValleySpendsNoGain() {
    putStack(x -> 0.4);
    programs.put("g.rsf", column(X, x -> Math.min(0, 2.5 * x - 500)), "d1=10 unit1=m");
    String command = "sfphaseshift vel=2000 q=30 qlimit=20 oz=0 nz=120 dz=5";
    assertEquals(
        1,
        height(programs.quiet(command + " topo=g.rsf < d.rsf")[120])
            / height(programs.quiet(command + " < d.rsf")[120]),
        0.01);
    putShot(0);
    command = "sfshotmig vel=2000 fpeak=20 q=30 qlimit=12 nx=161 dx=10 dz=10 aperture=300 ";
    assertEquals(
        0,
        Traces.misfit(
            Traces.window(programs.quiet(command + "oz=-500 nz=100 < s.rsf"), 0, 161, 60, 100),
            Traces.window(programs.quiet(command + "nz=50 < s.rsf"), 0, 161, 10, 50)),
        0.01);
  }

  /** A plane reflector of 35 degrees under plane ground, along x or y, images as 1. */
  @ParameterizedTest
  @CsvSource({"0.2,x", "-0.2,x", "0.2,falling", "0.2,y"})
  void aSlopeDoesNotChangeAReflectorsStrength(double slope, String way) {
    Sampling line = new Sampling(121, -1200, 20), times = new Sampling(220, 0, 0.008);
    double dip = Math.toRadians(35);
    float[][] ground = Traces.of(line, Sampling.POINT, (x, unused) -> slope * x),
        data =
            Traces.of(
                line,
                times,
                (x, t) ->
                    Traces.taper(x, 900, 300)
                        * Traces.ricker(
                            t - ((500 - slope * x) * Math.cos(dip) + x * Math.sin(dip)) / 1000,
                            10));
    int width = way.equals("y") ? 40 : 1;
    UnaryOperator<float[][]> laid =
        traces ->
            way.equals("falling")
                ? reversed(traces)
                : IntStream.range(0, width * line.n())
                    .mapToObj(t -> traces[t / width])
                    .toArray(float[][]::new);
    String axes =
        width > 1
            ? " n2=40 d2=50 unit2=m n3=121 d3=20 o3=-1200 unit3=m"
            : way.equals("x") ? " d2=20 o2=-1200" : " d2=-20 o2=1200";
    programs
        .put("d.rsf", laid.apply(data), "d1=0.008" + axes)
        .put("g.rsf", laid.apply(ground), axes);
    float[][] image =
        programs.quiet("sftaphaseshift vel=2000 oz=-240 nz=90 dz=10 topo=g.rsf fmax=30 < d.rsf");
    assertEquals(1, height(image[60 * width + width / 2]), 0.02);
  }

  /**
   * The Rayleigh integral is the same over any ground between the same ends. The wave comes in at
   * 35 degrees.
   */
  @ParameterizedTest
  @CsvSource({"0.2", "-0.2"})
  void aSlopeDoesNotChangeAShotsImage(double slope) throws IOException {
    List<float[][]> images = new ArrayList<>();
    for (double ground : new double[] {0, slope}) {
      Segy line = new Segy();
      for (int x = -200; x <= 1000; x += 10) {
        double depth = Math.rint(ground * (x - 420) * Math.exp(-Math.pow((x - 420) / 220.0, 2))),
            distance = Math.hypot(x, 600 - depth);
        float[] trace =
            FlatReflector.arrival(
                distance / 2000, Traces.taper(x - 400, 450, 150) / Math.sqrt(distance), false);
        line.add(trace, "sx", 500, "gx", 500 + x, "gelev", -depth);
      }
      line.write(folder);
      images.add(
          programs.quiet(
              "sfshotmig vel=2000 fpeak=20 nx=161 dx=10 oz=200 nz=41 dz=5 tfile=h.rsf < t.rsf"));
    }
    assertEquals(
        0,
        Traces.misfit(
            Traces.window(images.get(1), 68, 74, 0, 41),
            Traces.window(images.get(0), 68, 74, 0, 41)),
        0.02);
  }

  @Test
  void aGroundThatCountsTracesFollowsThem() throws IOException {
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, X.n()).filter(t -> t != 20).boxed().toList());
    Collections.shuffle(order, new Random(1));
    DoubleUnaryOperator hill = x -> -100 * Math.exp(-Math.pow((x - 500) / 300, 2));
    Segy line = new Segy();
    order.forEach(
        t ->
            line.add(
                column(
                    T,
                    time -> Traces.ricker(time - (400 - hill.applyAsDouble(X.at(t))) / 1000, 20))[
                    0],
                "cdpx",
                X.at(t)));
    line.write(folder);
    programs.put(
        "g.rsf",
        column(new Sampling(order.size(), 0, 1), t -> hill.applyAsDouble(X.at(order.get((int) t)))),
        "d1=1 label1=Trace");
    float[][] image =
        programs.quiet("sfcpffd vel=2000 oz=-100 nz=71 dz=10 tfile=h.rsf topo=g.rsf < t.rsf");
    assertEquals(400, place(image[50], -100, 10), 1);
    assertEquals(1, height(image[50]), 0.03);
  }

  /** The survey's first trace had a delrt of 20 ms, and this part's have 60 ms, or 60 and 80. */
  @ParameterizedTest
  @CsvSource({
    "80,o1=0.02,0,delrt",
    "60,sfsegyread o1=0.02 sfwindow,0,delrt",
    "80,sfsegyread o1=0.02 sfwindow o1=0.06,0,",
    "60,sfsegyread o1=0.02 sfwindow o1=0.052,0.032,32 ms after",
    "80,sfsegyread o1=0.06 sfwindow o1=0.1,0.04,"
  })
  void aPartOfASurveyStartsAtItsOwnDelays(int second, String history, double cut, String warning)
      throws IOException {
    Segy line = new Segy();
    float[][] traces = new float[X.n()][];
    for (int t = 0; t < traces.length; t++) {
      int delay = t < 40 ? 60 : second;
      traces[t] = column(T, time -> Traces.ricker(time + cut + delay / 1000.0 - 0.4, 20))[0];
      line.add(traces[t], "cdpx", X.at(t), "delrt", delay);
    }
    line.write(folder);
    programs.put("t.rsf", traces, history + " " + TIME);
    String command = "sfphaseshift vel=2000 nz=61 dz=10 tfile=h.rsf < t.rsf";
    assertEquals(
        400,
        place(
            (warning == null ? programs.quiet(command) : programs.warned(command, warning))[100],
            0,
            10),
        0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {23, 30, 41})
  void tracesThatAreNotSeismicAreSkipped(int trid) throws IOException {
    Segy line = new Segy();
    for (int t = 0; t < X.n(); t++) {
      line.add(column(T, time -> Traces.ricker(time - 0.4, 20))[0], "cdpx", X.at(t));
      line.add(Traces.noise(1, T.n(), t)[0], "cdpx", X.at(t), "trid", trid);
    }
    line.write(folder);
    assertEquals(
        1,
        height(programs.quiet("sfphaseshift vel=2000 nz=61 dz=10 tfile=h.rsf < t.rsf")[80]),
        0.01);
  }
}
