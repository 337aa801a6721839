package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a file keeps its keys. A key whose standard bytes are given to another is taken to be
 * absent.
 */
@SuppressWarnings("EnumOrdinal") // ordinals index arrays, and never leave the process
public final class KeyPlaces {
  private static final SegyKey[] KEYS = SegyKey.values();
  private final int[] first = new int[KEYS.length], bytes = new int[KEYS.length];
  private final boolean[] moved = new boolean[KEYS.length];

  /**
   * The standard's places, but for some.
   *
   * @param list such as "sx:181,iline:17:2": a key, its first byte from 1, and perhaps its length
   * @param wanted which of those keys count for this file
   * @throws IllegalArgumentException with the end of a sentence about the list
   */
  public KeyPlaces(String list, Predicate<SegyKey> wanted) {
    for (SegyKey key : KEYS) {
      first[key.ordinal()] = key.first;
      bytes[key.ordinal()] = key.bytes;
    }
    for (String entry : list.isBlank() ? new String[0] : list.split(",", -1)) {
      move(entry.strip().toLowerCase(Locale.ROOT), wanted);
    }
    for (int k = 0; k < KEYS.length; k++) {
      for (int other = 0; other < KEYS.length; other++) {
        if (moved[k]
            && !moved[other]
            && first[other] < first[k] + bytes[k]
            && first[k] < first[other] + bytes[other]) {
          bytes[other] = 0;
        }
      }
    }
  }

  private void move(String entry, Predicate<SegyKey> wanted) {
    Matcher parts = Pattern.compile("([a-z]+):(\\d{1,3})(?::([24]))?").matcher(entry);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "must be keys and their first bytes, as in sx:181,gx:185; a length of 2 or 4 may follow,"
              + " as in iline:17:2");
    }
    List<String> names = Stream.of(KEYS).map(key -> key.name().toLowerCase(Locale.ROOT)).toList();
    int k = names.indexOf(parts.group(1));
    if (k < 0) {
      throw new IllegalArgumentException("may name only " + String.join(", ", names));
    }
    int at = Integer.parseInt(parts.group(2)),
        length = parts.group(3) == null ? KEYS[k].bytes : Integer.parseInt(parts.group(3));
    if (at < 1 || at + length - 1 > Tape.HEADER) {
      throw new IllegalArgumentException("must keep each key within bytes 1 to " + Tape.HEADER);
    }
    if (wanted.test(KEYS[k])) {
      first[k] = at;
      bytes[k] = length;
      moved[k] = true;
    }
  }

  /**
   * Fills a column from a trace's header, whose first {@code standard} bytes follow the standard.
   */
  void read(ByteBuffer header, int standard, double[] column) {
    for (int k = 0; k < KEYS.length; k++) {
      int at = header.position() + first[k] - 1;
      column[KEYS[k].index] =
          bytes[k] == 0 || (first[k] > standard && !moved[k])
              ? 0
              : bytes[k] == 4
                  ? header.getInt(at)
                  : KEYS[k] == SegyKey.DT ? header.getChar(at) : header.getShort(at);
    }
  }

  /** Puts in what the first extension of revision 2 overrides. Its lengths are not scaled. */
  void extend(ByteBuffer extension, double[] column) {
    for (SegyKey key : KEYS) {
      int at = extension.position() + key.extended - 1;
      double value =
          key.extended == 0 || moved[key.ordinal()]
              ? 0
              : key == SegyKey.FLDR || key == SegyKey.CDP
                  ? (double) extension.getLong(at)
                  : extension.getDouble(at);
      SegyKey scalar = key.scaledBy();
      if (value != 0) {
        column[key.index] = scalar == null ? value : value / scalar.scalar(column);
      }
    }
    // Bytes 41 to 48 are the receiver's depth below its surface.
    column[SegyKey.GELEV.index] -=
        extension.getDouble(extension.position() + 40) / SegyKey.SCALEL.scalar(column);
  }
}
