package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.reversed;
import static org.sifaka.tests.support.Synthetic.scaled;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.fixtures.Traces;

/** Stacks and models in other units, orders and sizes. */
class InputsTest extends MostlyInProcess {

  private static float[][] turned(float[][] traces) {
    return Traces.columns(Volume.of(traces));
  }

  private void givesTheImage(String command) {
    assertEquals(0, Traces.misfit(shell.traces(command), image()), 1e-3, command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.001|d1=.01 d2=.01 o2=.5 unit1=km unit2=Km unit=km/s|false",
        "0.001|d1=.01 d2=.01 o2=.5 label1=\"Depth (km)\"|false",
        "0.001|d1=10 d2=10 o2=500 unit=km/s|false",
        "1|d1=.01 d2=.01 o2=.5 unit1=km unit2=km|true",
        "3.2808399|d1=32.808399 d2=32.808399 o2=1640.42 unit1=ft unit2=feet unit=ft/s|false"
      })
  void unitsAreConverted(double factor, String keys, boolean warns) throws IOException {
    shell.put("u.rsf", scaled(VELOCITY, factor), keys);
    givesTheImage("sfcpffd vel=u.rsf < d.rsf 2> said");
    assertEquals(warns, Files.size(folder.resolve("said")) > 0);
  }

  @Test
  void timeMayBeInMillisecondsOrInRadarsNanoseconds() throws IOException {
    shell.put("ms.rsf", DATA, DATA_AXES + " d1=4 unit1=ms");
    givesTheImage("sfcpffd vel=v.rsf < ms.rsf");
    shell.put("ns.rsf", DATA, "d1=0.4 d2=0.05 o2=2.5");
    shell.put("radar.rsf", scaled(VELOCITY, 5e-5), "d1=0.05 d2=0.05 o2=2.5");
    givesTheImage("sfcpffd vel=radar.rsf < ns.rsf");
  }

  @Test
  void aMismatchThatLabelsCannotSettleIsRefused() throws IOException {
    shell.put("u.rsf", scaled(VELOCITY, 0.001), MODEL_AXES);
    refused("sfcpffd vel=u.rsf < d.rsf", "km/s", "thousandfold");
    shell.put("u.rsf", VELOCITY, MODEL_AXES + " o2=90000");
    refused("sfcpffd vel=u.rsf < d.rsf", "velocity", "covers");
    shell.put("u.rsf", VELOCITY, "d2=10");
    refused("sfcpffd vel=u.rsf < d.rsf", "no d1=");
  }

  @Test
  void turnedAndDescendingAxesAreFollowed() throws IOException {
    shell.put("u.rsf", turned(VELOCITY), "d1=10 o1=500 d2=10 label1=Distance label2=Depth");
    shell.put("e.rsf", turned(DATA), "d1=10 o1=500 d2=0.004 unit2=s");
    givesTheImage("sfcpffd vel=u.rsf < e.rsf");
    shell.put(
        "u.rsf", turned(reversed(turned(reversed(VELOCITY)))), "d1=-10 o1=590 d2=-10 o2=1450");
    shell.put("e.rsf", turned(reversed(turned(DATA))), DATA_AXES + " d1=-0.004 o1=0.796");
    assertEquals(
        0,
        Traces.misfit(turned(reversed(turned(shell.traces("sfcpffd vel=u.rsf < e.rsf")))), image()),
        1e-3);
    shell.put("e.rsf", reversed(DATA), DATA_AXES + " d2=-10 o2=1450");
    assertEquals(
        0, Traces.misfit(reversed(shell.traces("sfcpffd vel=v.rsf < e.rsf")), image()), 1e-3);
  }

  @Test
  void aPartOfAModelIsExtendedAndTheImageMayBeAWindow() throws IOException {
    shell.put("u.rsf", Traces.window(VELOCITY, 20, 70, 0, 60), MODEL_AXES + " o2=700");
    givesTheImage("sfcpffd vel=u.rsf < d.rsf 2> said");
    assertTrue(Files.readString(folder.resolve("said")).contains("extended"));
    assertEquals(
        0,
        Traces.misfit(shell.traces(JOB + " oz=100 nz=50"), Traces.window(image(), 0, 96, 10, 60)),
        1e-6);
  }

  @Test
  void furtherAxesAreIndependentSections() throws IOException {
    shell.put(
        "two.rsf",
        Stream.of(scaled(DATA, -2), DATA).flatMap(Arrays::stream).toArray(float[][]::new),
        DATA_AXES + " n2=96 n3=2 d3=50");
    assertArrayEquals(
        image(), Traces.window(shell.traces("sfcpffd vel=v.rsf < two.rsf"), 96, 192, 0, 60));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,3", "1,101", "7,1"})
  void tinySizesWork(int traces, int samples) throws IOException {
    shell.put(
        "e.rsf",
        Traces.of(
            new Sampling(traces, 0, 1),
            new Sampling(samples, 0, 1),
            (x, t) -> Traces.ricker(t - 50, 0.08)),
        DATA_AXES);
    float[][] image = shell.traces("sfctlffd vel=2000 < e.rsf");
    assertEquals(List.of(traces, samples), List.of(image.length, image[0].length));
    assertEquals(samples > 50 ? 1 : 0, image[0][samples / 2], 0.01);
  }
}
