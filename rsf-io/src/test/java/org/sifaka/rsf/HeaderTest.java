package org.sifaka.rsf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
  @TempDir Path folder;

  private static Header reread(OutputHeader header) throws IOException {
    return Header.of(Header.bytes(new ByteArrayInputStream(header.bytes("stdin")), "test"), "test");
  }

  @Provide
  Arbitrary<String> hostile() {
    return Arbitraries.of(
            "\"",
            "'",
            "\n",
            "\r",
            "\f\f\4",
            " ",
            "\t",
            "n1=9",
            "n3=7",
            "in=x",
            "=",
            "\u2028",
            "\u0085",
            "\u00e9",
            "\0",
            "a".repeat(500))
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "2", tries = 400)
  void textCannotForgeKeys(@ForAll("hostile") String text) throws IOException {
    Header header =
        reread(
            new OutputHeader(text).axes(List.of(new Axis(3, 0, 1, text, text))).put("title", text));
    assertEquals(3, header.samples());
    assertEquals("stdin", header.getString("in", ""));
    assertTrue(
        Set.of("n1", "d1", "o1", "label1", "unit1", "title", "data_format", "esize", "in")
            .containsAll(header.keys()));
    assertTrue(
        header
            .history()
            .lines()
            .allMatch(line -> line.getBytes(StandardCharsets.UTF_8).length < 1000));
  }

  @Property(seed = "3", tries = 300)
  void theLastValueWinsWhateverTheProse(
      @ForAll("hostile") String prose, @ForAll @IntRange(min = 1) int n, @ForAll double o) {
    Header header =
        new Header(
            "n1=5 "
                + prose.replace("n3=7", "")
                + "\n\tn1="
                + n
                + " label1=\"a b\" o1="
                + o
                + " d1=2\r\n",
            "test");
    assertEquals(new Axis(n, o, 2, "a b", ""), header.axis(1));
  }

  @Property(seed = "4", tries = 500)
  void numbersSurviveTheirOwnSpelling(
      @ForAll float value, @ForAll @IntRange(min = -30, max = 30) int exponent) {
    double scaled = value * Math.pow(10, exponent);
    assertEquals(
        scaled, Numbers.parse(Numbers.format(scaled)).orElseThrow(), 1e-11 * Math.abs(scaled));
  }

  /** Any bytes give either samples or an RsfException of one line. */
  @Property(seed = "5", tries = 3000)
  void mutatedFilesNeverCrash(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes =
        ("sfspike x:\n n1=2 d1=1e-3 o1=0 n2=2 label1=\"a b\" esize=0 data_format=\""
                + (random.nextBoolean() ? "ascii" : "xdr")
                + "_float\" in=stdin\n\f\f\0041 2.5 -3e2 4 5 6 7 8")
            .getBytes(StandardCharsets.UTF_8);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : (byte) "=\" ,.-e9\n\0".charAt(random.nextInt(10));
    }
    try (RsfInput input = RsfInput.of(new ByteArrayInputStream(bytes), "test")) {
      long before = input.remaining();
      input.read(new float[(int) Math.min(100, before)]);
      assertEquals(Math.max(0, before - 100), input.remaining());
    } catch (RsfException e) {
      assertEquals(1, e.getMessage().lines().count());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void encodingsAreRecognised(String charset) throws IOException {
    byte[] bytes =
        ((charset.equals("UTF-8") ? "\ufeff" : "") + "n1=4\r\nlabel1=\"Dur\u00e9e\"\u00a0d1=2\r\n")
            .getBytes(Charset.forName(charset));
    assertEquals(
        new Axis(4, 0, 2, "Dur\u00e9e", ""),
        Header.of(Header.bytes(new ByteArrayInputStream(bytes), "test"), "test").axis(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n1=4 d1=0,004|decimal comma",
        "n1=4 n2 = 3|space before",
        "n1=4.5|whole number",
        "n1=0|at least 1",
        "n1=4 o1=nan|finite",
        "d1=1|no n1"
      })
  void faultsAreNamed(String text, String message) {
    assertTrue(
        assertThrows(RsfException.class, () -> new Header(text, "test").samples())
            .getMessage()
            .contains(message));
  }

  @Test
  void anEndlessHeaderIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }
        };
    assertTrue(
        assertThrows(RsfException.class, () -> RsfInput.of(endless, "test"))
            .getMessage()
            .contains("limit"));
  }

  @Test
  void outputRepeatsHistoryAndResetsStaleAxes() throws IOException {
    Header header =
        reread(
            new OutputHeader("mine")
                .from(new Header("old prose\nn1=2 n2=3 n3=4 label2=Shot title=\"kept", "test"))
                .axes(List.of(new Axis(7, 0, 1))));
    assertTrue(header.history().startsWith("old prose\n"));
    assertEquals(
        List.of(7L, "kept", ""),
        List.of(header.samples(), header.getString("title", ""), header.axis(2).label()));
  }

  @Test
  void parameterFilesExpandInPlace() throws IOException {
    Path file = folder.resolve("a.par");
    Files.write(
        file,
        "a=2 b=2 # c=9\r\n# d=9\r\nname=\"x y\" flag=true list=1,2.5\r\n"
            .getBytes(StandardCharsets.UTF_16));
    Parameters given = new Parameters("a=1", "c=1", "par=" + file, "b=3");
    assertEquals(
        List.of(2, 3, 1, 0),
        Stream.of("a", "b", "c", "d").map(key -> given.getInt(key, 0)).toList());
    assertEquals("x y", given.getString("name", ""));
    assertTrue(given.getBool("flag", false));
    assertArrayEquals(new double[] {1, 2.5}, given.getDoubles("list"));
    assertThrows(RsfException.class, () -> given.getBool("name", false));
    Files.writeString(file, "par=" + file);
    assertTrue(
        assertThrows(RsfException.class, () -> new Parameters("par=" + file))
            .getMessage()
            .contains("includes itself"));
  }

  @Property(seed = "6", tries = 300)
  void theLastArgumentWins(@ForAll @Size(min = 1, max = 8) List<Integer> values) {
    Parameters given =
        new Parameters(values.stream().map(value -> "n=" + value).toArray(String[]::new));
    assertEquals((long) values.get(values.size() - 1), given.getLong("n", 0));
  }
}
