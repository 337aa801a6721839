package org.sifaka.rsf;

import java.util.function.Consumer;

/** Splits free text into words as Madagascar does: double quotes protect spaces, within a line. */
final class Words {
  private Words() {}

  /** Gives each word of the text, without its double quotes. */
  static void split(String text, Consumer<String> words) {
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : '\n';
      if (c == '"') {
        quoted = !quoted;
      } else if (c == '\n' || c == '\r' || (!quoted && Text.isSpace(c))) {
        quoted = false;
        if (word.length() > 0) {
          words.accept(word.toString());
          word.setLength(0);
        }
      } else {
        word.append(c);
      }
    }
  }
}
