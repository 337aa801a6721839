package org.sifaka.rsf.internal.segy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.RsfOutput;

/** Files that are built here byte by byte from the standard. -Dsifaka.fuzz=N damages N of them. */
class StoresTest {
  private static final int[] BYTES = {0, 4, 4, 2, 0, 4, 8, 3, 1, 8, 4, 2, 8, 0, 0, 3, 1};

  /** IBM's 100, 1 and 118, as fractions of 16^2, 16 and 16^2. */
  private static final Map<Integer, Long> IBM =
      Map.of(100, 0x42640000L, 1, 0x41100000L, 118, 0x42760000L, -118, 0xC2760000L);

  @TempDir Path folder;

  private static float[] values(int code) {
    return new float[] {100, 1, code >= 10 ? 118 : -118};
  }

  /**
   * Traces of some lengths, each with sx = 1000 + its index, after some further text headers and
   * with some further trace headers.
   */
  private static ByteBuffer file(
      int code, ByteOrder order, int texts, int extensions, int... lengths) {
    ByteBuffer file =
        ByteBuffer.allocate(
                3600
                    + 3200 * texts
                    + Arrays.stream(lengths)
                        .map(n -> 240 * (1 + extensions) + n * BYTES[code])
                        .sum())
            .order(order);
    Arrays.fill(file.array(), 0, 3200, (byte) 0x40);
    file.put(0, (byte) 0xC3)
        .putShort(3216, (short) 2000)
        .putShort(3220, (short) lengths[0])
        .putShort(3224, (short) code)
        .putShort(3504, (short) texts);
    file.put(3500, (byte) (extensions > 0 ? 2 : 1))
        .putShort(3506, (short) extensions)
        .position(3600 + 3200 * texts);
    for (int t = 0; t < lengths.length; t++) {
      int at = file.position();
      file.putInt(at, t + 1)
          .putShort(at + 70, (short) -10)
          .putInt(at + 72, 1000 + t)
          .putShort(at + 114, (short) lengths[t])
          .putShort(at + 116, (short) 2000)
          .position(at + 240 * (1 + extensions));
      for (int i = 0; i < lengths[t]; i++) {
        float value = values(code)[i % 3];
        long bits =
            code == 1
                ? IBM.get((int) value)
                : code == 5
                    ? Float.floatToIntBits(value)
                    : code == 6 ? Double.doubleToLongBits(value) : (long) value;
        for (int b = 0; b < BYTES[code]; b++) {
          file.put((byte) (bits >> 8 * (order == ByteOrder.BIG_ENDIAN ? BYTES[code] - 1 - b : b)));
        }
      }
    }
    return file;
  }

  private TraceStore open(byte[] bytes) throws IOException {
    return Stores.open(Files.write(folder.resolve("f"), bytes), SegyOptions.STANDARD);
  }

  private static float[] all(TraceStore store) {
    float[] all = new float[(int) store.remaining()];
    store.read(all);
    return all;
  }

  private static double[] keys(TraceStore store, int trace) {
    TraceStore headers = store.traceHeaders();
    double[] keys = new double[SegyKey.COLUMNS];
    headers.seek((long) trace * keys.length);
    headers.read(keys);
    return keys;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 15, 16})
  void everyFormatIsReadInEitherOrderFromAFileOrAPipe(int code) throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      byte[] bytes = file(code, order, code % 3, code % 2, 3, 3).array();
      for (TraceStore store :
          List.of(
              open(bytes),
              Stores.of(new ByteArrayInputStream(bytes), "a pipe", SegyOptions.STANDARD))) {
        try (store) {
          assertEquals(
              List.of(new Axis(3, 0, 0.002, "Time", "s"), new Axis(2, 0, 1, "Trace", "")),
              store.header().axes());
          store.seek(3);
          assertArrayEquals(values(code), all(store));
          assertEquals(1001, SegyKey.SX.of(keys(store, 1)));
        }
      }
    }
  }

  /** 1028 has the same two bytes in either order. */
  @ParameterizedTest
  @ValueSource(ints = {3, 1028})
  void seismicUnixIsKnownByItsFirstTraces(int length) throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      byte[] bytes = file(5, order, 0, 0, length, length, length).array();
      try (TraceStore store = open(Arrays.copyOfRange(bytes, 3600, bytes.length))) {
        assertEquals(new Axis(length, 0, 0.002, "Time", "s"), store.axis(1));
        assertArrayEquals(values(5), Arrays.copyOf(all(store), 3));
      }
    }
  }

  @Test
  void tracesOfSeveralLengthsEndInZeros() throws IOException {
    try (TraceStore store = open(file(3, ByteOrder.BIG_ENDIAN, 0, 0, 2, 4, 1).array())) {
      assertArrayEquals(new float[] {100, 1, 0, 0, 100, 1, -118, 100, 100, 0, 0, 0}, all(store));
    }
  }

  @Test
  void revisionTwoOverridesTheIntervalAndTheCoordinates() throws IOException {
    ByteBuffer file = file(5, ByteOrder.BIG_ENDIAN, 2, 1, 3, 3);
    file.putDouble(3272, 0.0004)
        .putShort(3504, (short) -1)
        .put(6800, "((SEG: EndText))".getBytes(StandardCharsets.US_ASCII));
    file.putDouble(10_240 + 96, 436415.725)
        .put(10_240 + 232, "SEG00001".getBytes(StandardCharsets.US_ASCII))
        .putInt(3528, 1);
    try (TraceStore store = open(Arrays.copyOf(file.array(), file.capacity() + 3200))) {
      assertEquals(
          List.of(new Axis(3, 0, 0.4, "Time", "ns"), new Axis(2, 0, 1, "Trace", "")),
          store.header().axes());
      assertEquals(
          436415.725, SegyKey.SX.of(keys(store, 0)) * SegyKey.SCALCO.scalar(keys(store, 0)), 1e-6);
    }
  }

  @Test
  void aFileThatIsCutOrHasLostBytesIsRefusedByItsByte() throws IOException {
    byte[] whole = file(1, ByteOrder.BIG_ENDIAN, 1, 0, 9, 9, 9, 9).array();
    for (int length = 90; length < whole.length; length += length < 6700 ? 97 : 5) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length <= 6800 || (length - 6800) % 276 != 0) {
        String said =
            assertThrows(RsfException.class, () -> open(cut), "cut at " + length).getMessage();
        assertTrue(said.contains(" " + length + " bytes"), said);
      }
    }
    byte[] holed = whole.clone();
    System.arraycopy(whole, 7340, holed, 7330, whole.length - 7340);
    assertTrue(
        assertThrows(RsfException.class, () -> open(Arrays.copyOf(holed, whole.length - 10)))
            .getMessage()
            .contains("byte 7353"));
  }

  @Test
  void damageGivesTracesOrOneLine() throws IOException {
    Random random = new Random(1);
    int[] fields = {
      3216,
      3220,
      3224,
      3254,
      3268,
      3272,
      3296,
      3500,
      3504,
      3506,
      3512,
      3520,
      3528,
      3600 + 114,
      3600 + 116,
      3600 + 180
    };
    int read = 0, tries = 10 * Integer.getInteger("sifaka.fuzz", 150);
    for (int i = 0; i < tries; i++) {
      byte[] bytes =
          file(
                  new int[] {1, 3, 5, 7}[i % 4],
                  i % 8 < 4 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                  0,
                  i % 3 / 2,
                  6,
                  6,
                  6)
              .array();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        bytes[
                random.nextInt(4) > 0
                    ? fields[random.nextInt(fields.length)] + random.nextInt(4)
                    : random.nextInt(bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(4) - 1);
      }
      try (TraceStore store =
          open(
              Arrays.copyOfRange(
                  bytes,
                  i % 5 == 0 ? 3600 : 0,
                  bytes.length - (i % 7 == 0 ? random.nextInt(300) : 0)))) {
        for (int t = 0; store.traceHeaders() != null && t < store.axis(2).n(); t++) {
          keys(store, t);
        }
        assertTrue(all(store).length <= bytes.length * 3);
        read++;
      } catch (RsfException refusal) {
        assertTrue(
            refusal.getMessage().lines().count() == 1
                && refusal.getMessage().split(" ", -1).length > 3,
            refusal.getMessage());
      }
    }
    assertTrue(read > tries / 10 && read < tries, read + " of " + tries + " were read");
  }

  @ParameterizedTest
  @CsvSource({
    "DEPTH, 10, -100.5, 1",
    "DEPTH, 100, 0, 2",
    "DEPTH, 0.0025, 0, 2",
    "MILLISECONDS, 4, 100, 1",
    "NANOSECONDS, 0.4, -12, 2"
  })
  void whatIsWrittenIsReadBack(SegyOutput.Domain domain, double step, double first, int revision)
      throws IOException {
    double[] keys = new double[SegyKey.COLUMNS];
    keys[SegyKey.CDPY.index] = 6477404.62;
    Path file = folder.resolve("out");
    try (SegyOutput output =
        SegyOutput.create(
            file,
            new SegyOutput.Plan(
                domain,
                new Axis(3, first, step),
                "ft",
                1,
                List.of("a\nb"),
                trace -> keys.clone()))) {
      output.write(values(5));
      assertFalse(Files.exists(file));
      output.finish();
    }
    assertEquals(revision, Files.readAllBytes(file)[3500]);
    try (TraceStore store = Stores.open(file, SegyOptions.STANDARD)) {
      double scale = domain == SegyOutput.Domain.MILLISECONDS ? 1e3 : 1;
      assertArrayEquals(
          new double[] {first, step},
          new double[] {scale * store.axis(1).o(), scale * store.axis(1).d()},
          1e-9);
      assertEquals(
          6477404.62,
          SegyKey.CDPY.of(keys(store, 0)) * SegyKey.SCALCO.scalar(keys(store, 0)),
          1e-6);
      assertArrayEquals(values(5), all(store));
    }
  }

  @Test
  void rsfSeeksInAFileAndNotInAPipe() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (RsfOutput output =
        RsfOutput.packed(packed, new OutputHeader("").axes(List.of(new Axis(50_000, 0, 1))))) {
      output.write(IntStream.range(0, 50_000).asDoubleStream().toArray());
      output.finish();
    }
    assertFalse(
        Stores.of(new ByteArrayInputStream(packed.toByteArray()), "a pipe", SegyOptions.STANDARD)
            .canSeek());
    try (TraceStore store = open(packed.toByteArray())) {
      float[] two = new float[2];
      for (int at : new int[] {40_000, 7, 49_998}) {
        store.seek(at);
        store.read(two);
        assertArrayEquals(new float[] {at, at + 1}, two);
      }
      assertEquals(List.of(), store.warnings());
    }
  }
}
