package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;

/**
 * The letters, digits and common signs of SEG-Y's text headers. A Java without its further
 * character sets has no EBCDIC.
 */
final class Ebcdic {
  /** Runs of characters, each after the code of its first. */
  private static final String[] RUNS = {
    "40 ",
    "4B.<(+",
    "5C*);",
    "60-/",
    "6B,%_>?",
    "7A:#@'=",
    "81abcdefghi",
    "91jklmnopqr",
    "A2stuvwxyz",
    "C1ABCDEFGHI",
    "D1JKLMNOPQR",
    "E2STUVWXYZ",
    "F00123456789"
  };

  private static final String CHARACTERS = characters();

  private Ebcdic() {}

  private static String characters() {
    char[] all = new char[256];
    for (String run : RUNS) {
      run.getChars(2, run.length(), all, Integer.parseInt(run.substring(0, 2), 16));
    }
    return new String(all);
  }

  /** Text in EBCDIC or in ASCII, whichever gives more letters, digits and spaces. */
  static String read(ByteBuffer bytes, int count) {
    char[] ebcdic = new char[count], ascii = new char[count];
    int lead = 0;
    for (int i = 0; i < count; i++) {
      ascii[i] = (char) (bytes.get(bytes.position() + i) & 0xff);
      ebcdic[i] = CHARACTERS.charAt(ascii[i]);
      lead += (isPlain(ebcdic[i]) ? 1 : 0) - (isPlain(ascii[i]) ? 1 : 0);
    }
    return new String(lead > 0 ? ebcdic : ascii);
  }

  private static boolean isPlain(char c) {
    return c == ' ' || (c < 128 && Character.isLetterOrDigit(c));
  }

  /** The code of a character, or of a space if it has none. */
  static byte of(char c) {
    return (byte) Math.max(0x40, CHARACTERS.indexOf(c));
  }
}
