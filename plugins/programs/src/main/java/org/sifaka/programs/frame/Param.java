package org.sifaka.programs.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The one declaration of a parameter. It drives parsing, the self-documentation, the man page, the
 * SCons registration and the reference page.
 *
 * @param type Madagascar's name for its type
 * @param name the key
 * @param fallback its default, or empty if it has none or the help describes it
 * @param help what it means
 * @param choices the allowed words, if it is one of a few
 */
public record Param(String type, String name, String fallback, String help, List<String> choices) {
  /** A whole number. */
  public static Param integer(String name, String fallback, String help) {
    return new Param("int", name, fallback, help, List.of());
  }

  /** A number. */
  public static Param number(String name, String fallback, String help) {
    return new Param("float", name, fallback, help, List.of());
  }

  /** A frequency, which may carry a unit, as in 4.5MHz. */
  public static Param frequency(String name, String fallback, String help) {
    return new Param("freq", name, fallback, help, List.of());
  }

  /** Numbers with commas between them. */
  public static Param numbers(String name, String help) {
    return new Param("floats", name, "", help, List.of());
  }

  /** y or n. */
  public static Param flag(String name, String fallback, String help) {
    return new Param("bool", name, fallback, help, List.of());
  }

  /** Any text. */
  public static Param text(String name, String help) {
    return new Param("string", name, "", help, List.of());
  }

  /** The name of a file. */
  public static Param file(String name, String help) {
    return new Param("file", name, "", help, List.of());
  }

  /** One of the constants of an enum, in lower case. */
  public static Param choice(String name, String fallback, Enum<?>[] values, String help) {
    List<String> words = new ArrayList<>();
    for (Enum<?> value : values) {
      words.add(word(value));
    }
    return new Param("string", name, fallback, help, words);
  }

  /** How a user spells a constant. */
  public static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** The same with another default. */
  public Param withFallback(String other) {
    return new Param(type, name, other, help, choices);
  }

  /** The allowed values, as in "[y/n]", or nothing. */
  public String range() {
    return type.equals("bool")
        ? "[y/n]"
        : choices.isEmpty() ? "" : "[" + String.join(",", choices) + "]";
  }

  /** Lists, one after another. */
  @SafeVarargs
  public static List<Param> join(List<Param>... lists) {
    List<Param> all = new ArrayList<>();
    for (List<Param> list : lists) {
      all.addAll(list);
    }
    return all;
  }
}
