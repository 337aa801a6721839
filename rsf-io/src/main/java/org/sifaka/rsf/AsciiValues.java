package org.sifaka.rsf;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;

/** The numbers in a stream of text. Any other word is refused, with its line. */
final class AsciiValues {
  private static final int LONGEST_WORD = 400;

  private final Reader reader;
  private final String name;
  private final boolean complex;
  private final StringBuilder word = new StringBuilder();
  private int last;
  private long line = 1;
  private long wordLine;

  /** The stream must support marks. */
  AsciiValues(InputStream stream, String name, boolean complex) throws IOException {
    stream.mark(2);
    Charset wide = Text.wideEncoding(stream.readNBytes(2));
    stream.reset();
    this.reader =
        new BufferedReader(
            new InputStreamReader(stream, wide == null ? StandardCharsets.UTF_8 : wide));
    this.name = name;
    this.complex = complex;
  }

  /** Moves to the next word, if there is one. */
  boolean advance() throws IOException {
    word.setLength(0);
    for (int c = reader.read(); c >= 0 && word.length() < LONGEST_WORD; c = reader.read()) {
      line += c == '\r' || (c == '\n' && last != '\r') ? 1 : 0;
      last = c;
      if (!Text.isSpace((char) c) && c != 0xfeff) {
        word.append((char) c);
        wordLine = line;
      } else if (word.length() > 0) {
        break;
      }
    }
    return word.length() > 0;
  }

  /** Whether another word can be read without waiting. */
  boolean hasMore() throws IOException {
    for (int c = ' '; c >= 0 && reader.ready(); ) {
      c = reader.read();
      if (c >= 0 && !Text.isSpace((char) c)) {
        return true;
      }
    }
    return false;
  }

  /** The value of the current word. Madagascar writes an i after an imaginary part. */
  double value() {
    String text = word.toString();
    OptionalDouble value =
        Numbers.parse(complex && text.endsWith("i") ? text.substring(0, text.length() - 1) : text);
    if (value.isEmpty() || text.length() >= LONGEST_WORD) {
      throw new RsfException(
          name
              + ": '"
              + Text.brief(text)
              + "' on line "
              + wordLine
              + " of the samples "
              + Numbers.fault(text));
    }
    return value.getAsDouble();
  }
}
