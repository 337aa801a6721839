package org.sifaka.rsf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  @TempDir Path folder;

  static RsfInput packed(String header, byte[] samples) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes((header + " in=stdin\n\f\f\4").getBytes(StandardCharsets.UTF_8));
    bytes.writeBytes(samples);
    return RsfInput.of(new ByteArrayInputStream(bytes.toByteArray()), "test");
  }

  private static float[] all(RsfInput input) {
    float[] values = new float[(int) input.remaining()];
    input.read(values);
    return values;
  }

  private static OutputHeader three() {
    return new OutputHeader("test").axes(List.of(new Axis(3, 0, 1)));
  }

  private Parameters here() {
    return new Parameters("datapath=" + folder + "/");
  }

  private List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Property(seed = "1", tries = 120)
  void everyFormatComesBack(
      @ForAll DataFormat.Encoding encoding,
      @ForAll DataFormat.Type type,
      @ForAll @IntRange(min = 1, max = 20_000) int n) {
    Random random = new Random(n);
    boolean whole = type != DataFormat.Type.FLOAT && type != DataFormat.Type.COMPLEX;
    float[] values = new float[n * type.parts()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          whole
              ? random.nextInt(128) - (type == DataFormat.Type.UCHAR ? -128 : 64)
              : (float) (random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataFormat format = new DataFormat(encoding, type);
    try (RsfOutput output =
        RsfOutput.packed(
            bytes,
            new OutputHeader("test").axes(List.of(new Axis(n, -1.5, 0.004))).format(format))) {
      output.write(values, 0, n / 2);
      output.write(values, n / 2, values.length - n / 2);
      output.finish();
    }
    RsfInput input = RsfInput.of(new ByteArrayInputStream(bytes.toByteArray()), "test");
    assertEquals(format, input.format());
    assertEquals(new Axis(n, -1.5, 0.004), input.axis(1));
    assertArrayEquals(values, all(input));
    assertEquals(List.of(), input.warnings());
  }

  @Test
  void bytesMeanWhatTheFormatSays() {
    assertArrayEquals(
        new float[] {1}, all(packed("n1=1 data_format=xdr_float", new byte[] {0x3f, -128, 0, 0})));
    assertArrayEquals(
        new float[] {-2}, all(packed("n1=1 data_format=xdr_short", new byte[] {-1, -2})));
    assertArrayEquals(new float[] {254}, all(packed("n1=1 data_format=uchar", new byte[] {-2})));
    assertArrayEquals(
        new float[] {1, -2},
        all(packed("n1=1 data_format=ascii_complex", "1 -2i".getBytes(StandardCharsets.UTF_8))));
    assertArrayEquals(
        new float[] {15, 0.5f},
        all(packed("n1=2 esize=0", "\ufeff1.5D+01\r\n.5".getBytes(StandardCharsets.UTF_16LE))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2,5 3|decimal comma",
        "1 2f 3|'2f' on line 1",
        "1 0x10 3|not a number",
        "1 2|expected 3 numbers, found 2"
      })
  void badTextIsNamed(String samples, String message) {
    RsfException fault =
        assertThrows(
            RsfException.class,
            () -> all(packed("n1=3 esize=0", samples.getBytes(StandardCharsets.UTF_8))));
    assertTrue(fault.getMessage().contains(message), fault.getMessage());
  }

  @Test
  void shortAndLongFilesAreReported() {
    RsfException fault =
        assertThrows(RsfException.class, () -> all(packed("n1=3 data_format=float", new byte[7])));
    assertTrue(fault.getMessage().contains("expected 12 bytes of samples, found 7"));
    RsfInput longer = packed("n1=3 data_format=float", new byte[16]);
    all(longer);
    assertEquals(1, longer.warnings().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"uchar", "ascii_float"})
  @Timeout(20)
  void aPipeThatStaysOpenIsNotWaitedFor(String format) throws IOException {
    try (PipedOutputStream writer = new PipedOutputStream();
        InputStream pipe = new PipedInputStream(writer)) {
      writer.write(
          ("n1="
                  + (format.equals("uchar") ? 4 : 2)
                  + " data_format="
                  + format
                  + " in=stdin\n\f\f\0041 2\n")
              .getBytes(StandardCharsets.UTF_8));
      RsfInput input = RsfInput.of(pipe, "test");
      all(input);
      assertEquals(List.of(), input.warnings());
    }
  }

  @Test
  void sizesAreSixtyFourBit() {
    assertEquals(
        10_000_000_000L, packed("n1=100000 n2=100000 data_format=float", new byte[0]).remaining());
    assertThrows(
        RsfException.class,
        () -> packed("n1=4000000000 n2=4000000000 n3=4 data_format=float", new byte[0]));
  }

  @Test
  void aMovedPairIsFoundBesideItsHeader() throws IOException {
    Files.writeString(folder.resolve("a b.rsf@"), "4 5 6");
    Files.writeString(folder.resolve("a.rsf"), "n1=3 esize=0 in=\"/gone/for ever/a b.rsf@\"");
    try (RsfInput input = RsfInput.open(folder.resolve("a.rsf"))) {
      assertArrayEquals(new float[] {4, 5, 6}, all(input));
    }
  }

  @Test
  void anUnfinishedOutputLeavesNothingAndKeepsTheOldFile() throws IOException {
    Path file = folder.resolve("a.rsf");
    try (RsfOutput output = RsfOutput.create(file, three(), here())) {
      output.write(new float[] {1, 2});
      assertThrows(RsfException.class, output::finish);
    }
    assertEquals(List.of(), listing());
    try (RsfOutput output = RsfOutput.create(file, three(), here())) {
      output.write(new float[] {1, 2, 3});
      output.finish();
    }
    try (RsfOutput output = RsfOutput.create(file, three(), here())) {
      output.write(new float[] {7, 8, 9});
    }
    assertEquals(2, listing().size());
    try (RsfInput input = RsfInput.open(file)) {
      assertArrayEquals(new float[] {1, 2, 3}, all(input));
    }
  }

  @Test
  void theDatapathHasMadagascarsOrder() throws IOException {
    Path home = Files.createDirectory(folder.resolve("home"));
    Parameters none = new Parameters();
    assertEquals("./", DataPath.of(none, folder, Map.of("HOME", home.toString()), "box"));
    Files.writeString(home.resolve(".datapath"), "datapath=/home/\nbox datapath=/box/\n");
    assertEquals("/box/", DataPath.of(none, folder, Map.of("HOME", home.toString()), "box"));
    assertEquals("/home/", DataPath.of(none, folder, Map.of("HOME", home.toString()), "other"));
    Map<String, String> environment = Map.of("HOME", home.toString(), "DATAPATH", "/env/x_");
    assertEquals("/env/x_", DataPath.of(none, folder, environment, "box"));
    Files.writeString(folder.resolve(".datapath"), "datapath=/here/\r\n");
    assertEquals("/here/", DataPath.of(none, folder, environment, "box"));
    assertEquals(
        "/given/", DataPath.of(new Parameters("datapath=/given/"), folder, environment, "box"));
  }

  @Test
  void namesakesInOtherFoldersGetTheirOwnBinaries() {
    assertEquals("/data/x_a.rsf@", DataPath.binary("/data/x_", Path.of("a.rsf")));
    assertNotEquals(
        DataPath.binary("/data/", Path.of("one/a.rsf")),
        DataPath.binary("/data/", Path.of("two/a.rsf")));
  }
}
