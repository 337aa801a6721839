package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;
import static org.sifaka.tests.support.Synthetic.reversed;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Programs;
import org.sifaka.tests.support.Tape;

/** SEG-Y in and out. Each job must give what the same job gives on regular axes. */
class SegyTest extends OnTheMap {
  @ParameterizedTest
  @ValueSource(doubles = {0, 3, 90, 127, 180, 284})
  void aLineAndItsModelNeedNoFrame(double degrees) throws IOException {
    float[][] expected = plainStack();
    write(
        "d.sgy",
        line(4000, 1, x -> diffraction(x, 0), x -> map(x, 0, degrees))
            .shuffled()
            .with(tape -> tape.format = 1));
    write(
        "v.sgy",
        line(10_000, 4, x -> rock(x, 0), x -> map(x, 0, degrees))
            .with(tape -> tape.order = ByteOrder.LITTLE_ENDIAN));
    programs.quiet("sfcpffd vel=v.sgy segy=i.sgy < d.sgy > i.rsf");
    Tape image = read("i.sgy");
    assertEquals(List.of(10_000, 1), List.of(image.interval, image.system));
    for (int t = 0; t < LINE.n(); t++) {
      int i = (int) image.key(t, "cdp") - 101;
      assertAt(map(LINE.at(i), 0, degrees), image, t, "cdp", 0.1);
      assertArrayEquals(expected[i], image.traces()[t], 0.02f);
    }
    Files.write(folder.resolve("again.sgy"), programs.run("sifaka segy < i.rsf").packed());
    assertArrayEquals(image.traces(), read("again.sgy").traces());
    assertEquals(image.key(80, "cdpy"), read("again.sgy").key(80, "cdpy"), 0.01);
  }

  @Test
  void shotsComeFromTapesInAnyOrderAndWithKeysAnywhere() throws IOException {
    float[][] expected = plainShots();
    write("v.sgy", line(10_000, 1, x -> rock(x, 0), x -> map(x, 0, 127)));
    write("s.sgy", shots(127).shuffled());
    same(expected, programs.quiet("sfshotmig vel=v.sgy fpeak=20 < s.sgy"), 2e-3);
    byte[] whole = shots(127).bytes(), moved = whole.clone();
    int length = 240 + 4 * FlatReflector.TIME.n(), cut = 3600 + 30 * length;
    Files.write(folder.resolve("a.sgy"), Arrays.copyOf(whole, cut));
    Files.write(folder.resolve("b.su"), Arrays.copyOfRange(whole, cut, whole.length));
    same(expected, programs.quiet("sfshotmig vel=v.sgy fpeak=20 tape=a.sgy,b.su < none"), 2e-3);
    programs.refused("sfshotmig vel=v.sgy fpeak=20 tape=a.sgy,a.sgy < none", "twice");
    for (int at = 3600; at < whole.length; at += length) {
      System.arraycopy(whole, at + 72, moved, at + 180, 16);
      Arrays.fill(moved, at + 72, at + 88, (byte) 0);
    }
    Files.write(folder.resolve("m.sgy"), moved);
    programs.refused("sfshotmig vel=v.sgy fpeak=20 < m.sgy", "segykeys=");
    same(
        expected,
        programs.quiet(
            "sfshotmig vel=v.sgy fpeak=20 segykeys=sx:181,sy:185,gx:189,gy:193 velkeys= < m.sgy"),
        2e-3);
  }

  @Test
  void shotsInAConstantVelocityGetAGridUnderThem() throws IOException {
    write("s.sgy", shots(50));
    Programs.Result result = programs.run("sfshotmig vel=2000 fpeak=20 segy=i.sgy < s.sgy");
    assertEquals("", result.said());
    assertEquals(new Axis(61, 0, 15, "Distance", "m"), result.header().axis(2));
    assertEquals(300, place(result.traces()[30], 0, result.header().axis(1).d()), 1);
    assertAt(map(600, 0, 50), read("i.sgy"), 30, "cdp", 0.1);
  }

  /**
   * Writes a pointed stack of 25 by 20 m bins and a model on every fourth line, and gives the image
   * on regular axes.
   */
  private float[][] cube(double degrees, int hand, boolean numbered) {
    Tape stack = new Tape(4000), model = new Tape(10_000);
    stack.perMetre = model.perMetre = 1;
    List<float[]> data = new ArrayList<>(), velocity = new ArrayList<>();
    for (int j = 0; j < 13; j++) {
      for (int i = 0; i < 21; i++) {
        double[] at = map(25 * i, hand * 20 * j, degrees);
        Object[] keys = {
          "cdpx",
          at[0],
          "cdpy",
          at[1],
          "xline",
          numbered ? 2148 + 2 * i : 0,
          "iline",
          numbered ? 10087 + j : 0
        };
        boolean live = Math.abs(i - 10) <= 2 * j;
        data.add(live ? diffraction(25 * i, 20 * j - 140) : new float[SHORT.n()]);
        velocity.add(rock(25 * i, 20 * j));
        if (live) {
          stack.add(data.get(data.size() - 1), keys);
        }
        if (i % 4 == 0 && j % 4 == 0 && (i != 8 || j != 4)) {
          model.add(rock(25 * i, 20 * j), keys);
        }
      }
    }
    write("d.sgy", stack);
    write("v.sgy", model.shuffled());
    String axes = " n2=21 d2=25 n3=13 d3=20 unit2=m unit3=m";
    programs
        .put("d.rsf", data.toArray(float[][]::new), TIME + axes)
        .put("v.rsf", velocity.toArray(float[][]::new), DEPTH + axes);
    return programs.quiet("sfcpffd vel=v.rsf fmax=40 < d.rsf");
  }

  @ParameterizedTest
  @CsvSource({"284, 1, true", "31, -1, true", "90, 1, true", "0, -1, true", "131, 1, false"})
  void aCubeIsFittedToAllOfItsTraces(double degrees, int hand, boolean numbered)
      throws IOException {
    float[][] expected = cube(degrees, hand, numbered);
    same(expected, programs.quiet("sfcpffd vel=v.sgy fmax=40 segy=i.sgy < d.sgy > i.rsf"), 0.02);
    Tape image = read("i.sgy");
    for (int t : new int[] {0, 20, 21 * 13 - 1}) {
      assertAt(map(25 * (t % 21), hand * 20 * (t / 21), degrees), image, t, "cdp", 0.6);
      assertArrayEquals(
          numbered
              ? new double[] {2148 + 2 * (t % 21), 10087 + t / 21}
              : new double[] {1 + t % 21, 1 + t / 21},
          new double[] {image.key(t, "xline"), image.key(t, "iline")});
    }
    // The image, in either form, goes back under the same traces.
    String modelling =
        "sfcpffd vel=v.sgy tfile=d.sgy inv=y fmax=40 nt=100 dt=0.004 segy=m.sgy < i.";
    same(programs.quiet(modelling + "rsf"), programs.quiet(modelling + "sgy"), 1e-3);
    assertAt(map(250, 0, degrees), read("m.sgy"), 0, "cdp", 0.6);
  }

  @Test
  void aModelOnOtherAxesIsTurnedOntoTheBins() {
    float[][] expected = cube(31, 1, true);
    double[] origin = map(0, 0, 0);
    float[][] model =
        IntStream.range(0, 21 * 21)
            .mapToObj(
                t -> {
                  double east = 50 * (t % 21) - 300,
                      north = 50 * (t / 21) - 200,
                      cos = Math.cos(Math.toRadians(31)),
                      sin = Math.sin(Math.toRadians(31));
                  return rock(east * cos + north * sin, north * cos - east * sin);
                })
            .toArray(float[][]::new);
    programs.put(
        "m.rsf",
        model,
        DEPTH + " n2=21 d2=50 n3=21 d3=50 o2=" + (origin[0] - 300) + " o3=" + (origin[1] - 200));
    same(
        expected, programs.warned("sfcpffd vel=m.rsf fmax=40 < d.sgy", "eastings", "xaxis="), 0.02);
    programs.refused("sfcpffd vel=m.rsf epsilon=0.1 tilt=10 < d.sgy", "xaxis=");
    assertTrue(
        new String(programs.run("sifaka survey vel=v.sgy < d.sgy").packed(), StandardCharsets.UTF_8)
            .contains("inlines 10087 to 10099, crosslines 2148 to 2188"));
  }

  @Test
  void aLineThatBendsIsMigratedInTheSectionUnderIt() throws IOException {
    DoubleFunction<double[]> path =
        x ->
            new double[] {
              50 + 0.8 * Math.min(x, 450) + Math.max(0, x - 450), 50 + 0.6 * Math.min(x, 450)
            };
    Tape model = new Tape(10_000);
    for (int t = 0; t < 14 * 6; t++) {
      double[] at = map(100 * (t % 14), 100 * (t / 14), 200);
      model.add(
          rock(100 * (t % 14), 100 * (t / 14)),
          "cdpx",
          at[0],
          "cdpy",
          at[1],
          "xline",
          1 + t % 14,
          "iline",
          1 + t / 14);
    }
    write("v.sgy", model);
    write(
        "d.sgy",
        line(4000, 1, x -> diffraction(x, 0), x -> map(path.apply(x)[0], path.apply(x)[1], 200)));
    plainStack();
    programs.put("v.rsf", along(x -> rock(path.apply(x)[0], path.apply(x)[1])), DEPTH + AXES);
    same(
        programs.quiet("sfcpffd vel=v.rsf < d.rsf"),
        programs.quiet("sfcpffd vel=v.sgy segy=i.sgy < d.sgy"),
        5e-3);
    assertAt(map(1160, 320, 200), read("i.sgy"), 80, "cdp", 0.1);
    programs.quiet("sfredatum vel=v.sgy z=50 ot=-0.1 < d.sgy > r.rsf");
    programs.quiet("sfredatum vel=v.rsf z=50 ot=-0.1 < d.rsf > q.rsf");
    same(
        programs.quiet("sfcpffd vel=v.rsf < q.rsf"),
        programs.quiet("sfcpffd vel=v.sgy < r.rsf"),
        5e-3);
    programs.refused("sfcpffd vel=v.sgy epsilon=0.1 tilt=10 < d.sgy", "tilt=");
    write("s.sgy", shots(200));
    programs
        .put(
            "v.rsf",
            IntStream.range(0, 61).mapToObj(i -> rock(150 + 15 * i, 0)).toArray(float[][]::new),
            DEPTH + AXES + " o2=150")
        .put("s.rsf", shots(0).traces(), SHOT_AXES);
    same(
        reversed(programs.quiet("sfshotmig vel=v.rsf fpeak=20 < s.rsf")),
        programs.quiet("sfshotmig vel=v.sgy fpeak=20 line=y < s.sgy"),
        0.02);
  }

  @Test
  void whatAFileLeavesOutOrGetsWrongCanBeGiven() throws IOException {
    float[][] expected = plainStack();
    write("d.sgy", line(4000, 1, x -> diffraction(x, 0), x -> map(x, 0, 40)));
    write(
        "v.sgy",
        line(10, 4, x -> column(Z, z -> rock(x, 0)[(int) z / 10] / 1000)[0], x -> new double[2]));
    programs.refused("sfcpffd vel=v.sgy veldz=10 < d.sgy", "velunit=km/s");
    same(expected, programs.quiet("sfcpffd vel=v.sgy veldz=10 velunit=km/s < d.sgy"), 5e-3);
    byte[] bare = line(0, 1, x -> diffraction(x, 0), x -> new double[2]).bytes(),
        model = line(10_000, 1, x -> rock(x, 0), x -> new double[2]).bytes();
    bare[3225] = model[3225] = 1;
    Files.write(folder.resolve("d.sgy"), bare);
    Files.write(folder.resolve("v.sgy"), model);
    programs.refused("sfcpffd vel=2000 < d.sgy", "segydt=");
    programs.refused("sfcpffd vel=2000 segydt=4ms < d.sgy", "spacing=");
    programs.warned(
        "sfcpffd vel=2000 segydt=4ms spacing=15 < d.sgy", "look like IEEE", "segyformat=5");
    same(
        expected,
        programs.quiet("sfcpffd vel=v.sgy segydt=4ms spacing=15 segyformat=5 velformat=5 < d.sgy"),
        1e-5);
  }

  @Test
  void feetTimesAndElevationsAreKept() throws IOException {
    Tape stack = new Tape(4000).with(tape -> tape.system = 2),
        model = new Tape(8000).with(tape -> tape.system = 2);
    for (int i = 0; i < 41; i++) {
      double[] at = map(50 * i, 0, 70);
      stack.add(
          column(SHORT, t -> Traces.ricker(t - 0.2, 20))[0],
          "cdpx",
          at[0],
          "cdpy",
          at[1],
          "delrt",
          100,
          "gelev",
          90);
      model.add(
          column(new Sampling(70, 0, 0.008), t -> t < 0.1 ? 5000 : 8000)[0],
          "cdpx",
          at[0],
          "cdpy",
          at[1]);
    }
    write("d.sgy", stack);
    write("v.sgy", model);
    programs.quiet(
        "sfcpffd vel=v.sgy veltype=interval topo=gelev oz=-100.5 dz=12.5 nz=120 segy=i.sgy <"
            + " d.sgy");
    Tape image = read("i.sgy");
    assertEquals(
        List.of(2, 12_500, -100.5), List.of(image.system, image.interval, image.key(0, "delrt")));
    assertEquals(-90 + 0.05 * 5000 + 0.1 * 8000, place(image.traces()[20], -100.5, 12.5), 5);
  }

  @Test
  void gathersVelocitiesAndModelledShotsAreWritten() throws IOException {
    plainShots();
    write("v.sgy", line(10_000, 1, x -> rock(x, 0), x -> map(x, 0, 127)));
    write("s.sgy", shots(127));
    String job = "sfshotmig vel=v.sgy fpeak=20 cigx=540,600,750 amax=30 da=2.5 adcig=g.";
    programs.quiet(job + "sgy < s.sgy");
    programs.quiet(job + "rsf < s.sgy > i.rsf");
    Tape gathers = read("g.sgy");
    assertArrayEquals(programs.read("g.rsf"), gathers.traces());
    assertEquals(
        List.of(-275.0, 151.0), List.of(gathers.key(51, "offset"), gathers.key(51, "cdp")));
    assertAt(map(750, 0, 127), gathers, 51, "cdp", 0.1);
    programs.run("sfrmo vel=v.sgy update=u.sgy < g.rsf");
    assertAt(map(1200, 0, 127), read("u.sgy"), 80, "cdp", 0.1);
    programs.refused("sfrmo < g.sgy", "RSF");
    String spread =
        " fpeak=15 nt=100 dt=0.004 nh=5 dh=30 h0=-60 ns=2 ds=150 s0=450 gz=20 segy=m.sgy";
    for (String modelling :
        List.of("sfshotmod vel=v.sgy" + spread + " < i.rsf", "sftwoway" + spread + " < v.sgy")) {
      assertArrayEquals(programs.quiet(modelling), read("m.sgy").traces());
      assertAt(map(600, 0, 127), read("m.sgy"), 9, "s", 0.1);
      assertAt(map(660, 0, 127), read("m.sgy"), 9, "g", 0.1);
      assertEquals(
          List.of(60.0, -20.0, 2.0),
          List.of(
              read("m.sgy").key(9, "offset"),
              read("m.sgy").key(9, "gelev"),
              read("m.sgy").key(9, "fldr")));
    }
  }

  @Test
  void theF3CubeMigratesOnItsOwnBins() {
    Header image =
        programs.run("sfphaseshift vel=1800 < " + Evidence.data("segy-files/f3.sgy")).header();
    assertEquals(List.of(18L, 23L), List.of(image.axis(2).n(), image.axis(3).n()));
    assertArrayEquals(
        new double[] {25, 25}, new double[] {image.axis(2).d(), image.axis(3).d()}, 0.02);
  }
}
