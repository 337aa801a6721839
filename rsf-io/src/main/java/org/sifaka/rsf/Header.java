package org.sifaka.rsf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The text of an RSF header, and the keys in it. */
public final class Header extends KeyValues {
  /** The largest header or parameter file that is read. */
  public static final int MOST_BYTES = 4 << 20;

  private final String history;
  private final String name;
  private String previousWord = "";

  /** Axis keys written as "n2 = 96", which is prose to Madagascar. */
  private final Set<String> spaced = new TreeSet<>();

  /** Reads the keys of a header's text; the name is for messages. */
  public Header(String text, String name) {
    super(name + ": ");
    this.history = text;
    this.name = name;
    Words.split(text, this::read);
    for (String key : spaced) {
      if (!has(key)) {
        throw new RsfException(
            name + ": " + key + " has a space before its equals sign; write " + key + "=value");
      }
    }
  }

  private void read(String word) {
    if (word.startsWith("=") && previousWord.matches("[ndo][1-9]")) {
      spaced.add(previousWord);
    }
    take(word);
    previousWord = word;
  }

  /**
   * The bytes of a header in a stream, which is left at the first packed sample if there is one.
   */
  static byte[] bytes(InputStream stream, String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int lastThree = 0;
    for (int b = stream.read(); b >= 0; b = stream.read()) {
      bytes.write(b);
      lastThree = (lastThree << 8 | b) & 0xffffff;
      if (lastThree == 0x0c0c04) {
        break;
      }
      if (bytes.size() > MOST_BYTES) {
        throw new RsfException(
            name + " is not RSF, or its header is over the limit of " + (MOST_BYTES >> 20) + " MB");
      }
    }
    if (bytes.size() == 0) {
      throw new RsfException(name + " is empty");
    }
    return bytes.toByteArray();
  }

  /** The header of such bytes. */
  static Header of(byte[] bytes, String name) {
    boolean packed =
        bytes.length > 2
            && Arrays.equals(
                bytes, bytes.length - 3, bytes.length, new byte[] {0x0c, 0x0c, 0x04}, 0, 3);
    return new Header(Text.decode(Arrays.copyOf(bytes, bytes.length - (packed ? 3 : 0))), name);
  }

  /** The whole text, which an output repeats. */
  public String history() {
    return history;
  }

  /** Axis 1 to 9. What is not given is n=1, o=0, d=1. */
  public Axis axis(int number) {
    long n = getLong("n" + number, 1);
    if (n < 1) {
      throw refuse("n" + number, "must be at least 1");
    }
    return new Axis(
        n,
        getDouble("o" + number, 0),
        getDouble("d" + number, 1),
        getName("label" + number),
        getName("unit" + number));
  }

  /** A label, unit or format, without the single quotes or spaces that people put round it. */
  public String getName(String key) {
    String text = getString(key, "").strip();
    boolean quoted = text.length() > 1 && text.startsWith("'") && text.endsWith("'");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }

  /** The number of the last axis with more than one sample, and at least 1. */
  public int rank() {
    int rank = Axis.MOST;
    while (rank > 1 && getLong("n" + rank, 1) == 1) {
      rank--;
    }
    return rank;
  }

  /** The axes from 1 to {@link #rank()}. */
  public List<Axis> axes() {
    List<Axis> axes = new ArrayList<>();
    for (int i = 1; i <= rank(); i++) {
      axes.add(axis(i));
    }
    return axes;
  }

  /** The product of the axes' lengths. */
  public long samples() {
    if (!has("n1")) {
      throw new RsfException(name + " has no n1=; is it an RSF header?");
    }
    long samples = 1;
    for (Axis axis : axes()) {
      if (axis.n() > (1L << 59) / samples) {
        throw new RsfException(name + ": its axes multiply to over the limit of 2^59 samples");
      }
      samples *= axis.n();
    }
    return samples;
  }
}
