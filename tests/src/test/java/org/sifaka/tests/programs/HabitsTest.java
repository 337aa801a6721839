package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Tape;

/**
 * Files as people really have them: values that are not data, geometry that is easily changed, and
 * data that cannot reach the image.
 */
class HabitsTest extends InProcess {
  private static final Sampling Z = new Sampling(50, 0, 10);
  private static final String JOB = "sfcpffd vel=m.rsf < d.rsf";

  private float[][] clean;

  @BeforeEach
  void migrateACleanJob() {
    putStack(x -> Math.hypot(x - 800, 300) / 1000);
    putModel((x, z) -> 2000, "");
    clean = programs.quiet(JOB);
  }

  private void putModel(DoubleBinaryOperator value, String keys) {
    programs.put("m.rsf", Traces.of(X, Z, value), MODEL + keys);
  }

  private void same(float[][] found, double limit) {
    assertEquals(0, Traces.misfit(found, clean), limit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e+30", "-999.25", "99999", "1.70141e+38", "-1"})
  void aNullInAModelIsNamedAndThenFilled(String value) {
    putModel(
        (x, z) -> x < 200 || z < 50 || (z > 400 && x > 900) ? Double.parseDouble(value) : 2000, "");
    programs.refused(JOB, "m.rsf", "null=" + value);
    same(programs.quiet(JOB.replace("<", "null=" + value + " <")), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(floats = {-999.25f, 1e30f, -9999})
  void nullsInTracesAreLeftOut(float value) {
    float[][] traces = programs.read("d.rsf");
    Arrays.fill(traces[30], 0);
    Arrays.fill(traces[31], 200, 250, 0);
    clean = programs.put("d.rsf", traces, DATA).quiet(JOB);
    Arrays.fill(traces[30], value);
    Arrays.fill(traces[31], 200, 250, value);
    same(programs.put("d.rsf", traces, DATA).warned(JOB, "null"), 1e-6);
    same(programs.quiet(JOB.replace("<", "null=" + value + " <")), 1e-6);
  }

  @Test
  void zerosCanBeWaterAndSquaresHaveTheirRootsTaken() {
    putModel((x, z) -> z < 100 + x / 20 ? 1500 : 2000, "");
    float[][] underWater = programs.quiet(JOB);
    putModel((x, z) -> z < 100 + x / 20 ? 0 : 2000, "");
    programs.warned(JOB, "water=");
    assertArrayEquals(underWater, programs.quiet(JOB.replace("<", "water=1500 <")));
    putModel((x, z) -> 0.25, " unit=s^2/km^2");
    same(programs.quiet(JOB), 1e-4);
    putModel((x, z) -> 2.5e-7, " label=\"Slowness squared\"");
    same(programs.quiet(JOB), 1e-4);
    putModel((x, z) -> 4e6, " unit=m2/s2");
    same(programs.quiet(JOB), 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "m, xdr_float",
    "m, native_double",
    "m, xdr_double",
    "m, native_int",
    "d, xdr_float",
    "d, native_double"
  })
  void aBinaryOfAnotherKindIsNamed(String name, String format) throws IOException {
    float[][] traces =
        name.equals("m") ? Traces.of(X, Z, (x, z) -> 1500 + z) : Traces.noise(X.n(), T.n(), 1);
    ByteBuffer bytes =
        ByteBuffer.allocate(traces.length * traces[0].length * (format.endsWith("double") ? 8 : 4))
            .order(format.startsWith("xdr") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (float[] trace : traces) {
      for (float value : trace) {
        switch (format.substring(format.indexOf('_') + 1)) {
          case "double" -> bytes.putDouble(value);
          case "int" -> bytes.putInt((int) value);
          default -> bytes.putFloat(value);
        }
      }
    }
    Files.write(folder.resolve("raw"), bytes.array());
    Files.writeString(
        folder.resolve(name + ".rsf"),
        "n1="
            + traces[0].length
            + " n2=161 "
            + (name.equals("m") ? MODEL : DATA)
            + " data_format=native_float in=raw");
    programs.refused(JOB, "data_format=" + format);
  }

  @Test
  void axesThatHoldNoPositionsAreNamed() {
    programs.put("m.rsf", Traces.of(X, Z, (x, z) -> 2000), "d1=10 d2=1 label2=Trace");
    programs.warned(JOB, "m.rsf", "counted");
    programs.put(
        "s.rsf", Traces.noise(12, 50, 1), TIME + " n2=4 d2=10 n3=3 d3=5 label3=Angle unit3=deg");
    programs.refused("sfshotmig vel=2000 fpeak=20 < s.rsf", "Angle");
    programs.put("d.rsf", Traces.noise(40, 50, 1), "d1=0.0004 unit1=s d2=0.02 unit2=m");
    programs.warned("sfcpffd vel=0.1 < d.rsf", "picoseconds", "d1=0.4 unit1=ns");
    programs.refused("sfcpffd vel=0.1m/ns < d.rsf", "picoseconds");
  }

  @Test
  void noiseOutsideTheLimitsDoesNotNarrowTheBand() {
    clean = programs.quiet(JOB.replace("<", "fmin=8 <"));
    float[][] signal = programs.read("d.rsf");
    programs.put(
        "d.rsf",
        Traces.of(
            X,
            T,
            (x, t) ->
                signal[(int) X.index(x)][(int) T.index(t)]
                    + 100
                        * Math.pow(Math.sin(Math.PI * t), 4)
                        * Math.sin(4 * Math.PI * t + x / 300)),
        DATA);
    assertEquals(
        height(clean[80]),
        height(programs.warned(JOB.replace("<", "fmin=8 <"), "band")[80]),
        0.05 * height(clean[80]));
  }

  private float[][] migrate(Tape shots, String words) {
    shots.write(folder.resolve("s.sgy"));
    return programs
        .run("sfshotmig vel=m.rsf fpeak=20 xaxis=0,5000,1,5000 " + words + " < s.sgy")
        .traces();
  }

  private static Tape cable(double degrees) {
    Tape shots = new Tape(4000);
    for (int offset = 60; offset <= 700; offset += 20) {
      shots.add(
          FlatReflector.trace(offset, 0, 0, false),
          "sx",
          1200,
          "sy",
          5000,
          "gx",
          1200 - offset * Math.cos(Math.toRadians(degrees)),
          "gy",
          5000 + offset * Math.sin(Math.toRadians(degrees)));
    }
    return shots;
  }

  private static Tape wells(double lean) {
    Tape shots = new Tape(4000);
    for (int t = 0; t < 30; t++) {
      double depth = 60 + 10 * (t % 15), gx = 700 + 200 * (t / 15) + lean * (depth - 130);
      shots.add(
          FlatReflector.trace(gx - 500, -depth / 2, 0, false),
          "sx",
          500,
          "sy",
          5000,
          "gx",
          gx,
          "gy",
          5000,
          "gelev",
          -depth);
    }
    return shots;
  }

  @Test
  void aFeatheredCableKeepsItsOffsetsAndALeaningWellItsStrength() {
    assertEquals(0, Traces.misfit(migrate(cable(15), ""), migrate(cable(0), "")), 1e-3);
    assertEquals(0, Traces.misfit(migrate(wells(0.002), ""), migrate(wells(0), "")), 0.02);
  }

  @Test
  void aStackIsToldOfItsOffsetsAndOfPositionsThatRepeat() {
    float[][] traces = programs.read("d.rsf");
    Tape apart = new Tape(4000), stairs = new Tape(4000);
    for (int t = 0; t < X.n(); t++) {
      apart.add(traces[t], "sx", X.at(t) - 45, "gx", X.at(t) + 45);
      stairs.add(traces[t], "cdpx", t / 5 * 50);
    }
    apart.write(folder.resolve("a.sgy"));
    stairs.write(folder.resolve("s.sgy"));
    programs.warned("sfcpffd vel=m.rsf < a.sgy", "90 apart", "sfshotmig");
    programs.warned("sfcpffd vel=m.rsf < s.sgy", "share 33 positions", "spacing=");
    same(programs.quiet("sfcpffd vel=m.rsf spacing=10 < s.sgy"), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sfcpffd vel=m.rsf fmax=6 < d.rsf | outside the band",
        "sfcpffd vel=m.rsf fmin=50 fmax=90 < d.rsf | outside the band",
        "sfcpffd vel=m.rsf nz=8 < d.rsf | below the image",
        "sfcpffd vel=m.rsf nz=8 niter=1 < d.rsf | below the image",
        "sfcpffd vel=m.rsf < early.rsf | before time zero",
        "sfcpffd vel=m.rsf < zeros.rsf | blank",
        "sfshotmig vel=m.rsf fpeak=3 < s.rsf | check the wavelet",
        "sfshotmig vel=m.rsf fpeak=20 nz=4 < s.rsf | below the image",
        "sfshotmig vel=m.rsf fpeak=20 aperture=50 < far.rsf | too far from the image"
      })
  void dataThatCannotReachTheImageIsNamed(String command, String cause) {
    putShot(-50);
    programs.quiet("sfshotmig vel=m.rsf fpeak=20 < s.rsf");
    programs
        .put("early.rsf", programs.read("d.rsf"), DATA + " o1=-0.9")
        .put("zeros.rsf", new float[161][50], DATA);
    programs.put(
        "s.rsf", Traces.window(programs.read("s.rsf"), 40, 61, 0, 160), DATA + " o2=-100 o3=800");
    float[][] shot = programs.read("s.rsf");
    programs.put(
        "far.rsf",
        IntStream.range(0, 63).mapToObj(t -> shot[t % 21]).toArray(float[][]::new),
        DATA + " n2=21 o2=-100 n3=3 o3=800 d3=2000");
    programs.warned(command, cause);
  }
}
