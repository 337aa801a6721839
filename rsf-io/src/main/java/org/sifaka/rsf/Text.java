package org.sifaka.rsf;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns the bytes that people save into text, and any text into something safe in a header. */
final class Text {
  /** Madagascar splits longer lines, and would read the rest of a value as new words. */
  private static final int MOST_VALUE_BYTES = 900;

  private Text() {}

  /** The wide encoding that the first bytes show, by a byte-order mark or by their zeros. */
  static @Nullable Charset wideEncoding(byte[] start) {
    if (start.length < 2) {
      return null;
    }
    int first = start[0] & 0xff, second = start[1] & 0xff;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  /** UTF-16 where marked, else UTF-8 where valid, else Latin-1; without byte-order marks. */
  static String decode(byte[] bytes) {
    Charset wide = wideEncoding(bytes);
    String text;
    try {
      text =
          wide != null
              ? new String(bytes, wide)
              : StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\u00ef\u00bb\u00bf", "");
    }
    return text.replace("\ufeff", "");
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
  }

  /** Whether text can stand between double quotes as it is. */
  static boolean isQuotable(String text) {
    return quotable(text).equals(text);
  }

  /** Text that cannot end its quotes, its line or the header. */
  static String quotable(String text) {
    StringBuilder safe = new StringBuilder();
    int bytes = 0;
    for (int i = 0; i < text.length() && bytes < MOST_VALUE_BYTES; i++) {
      char c = text.charAt(i);
      safe.append(c == '"' ? '\'' : Character.isISOControl(c) ? ' ' : c);
      bytes += c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
    }
    return safe.toString();
  }

  /** A value short enough for an error message. */
  static String brief(String text) {
    String safe = quotable(text);
    return safe.length() > 40 ? safe.substring(0, 40) + "..." : safe;
  }
}
