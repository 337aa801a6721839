package org.sifaka.rsf.internal.segy;

import java.nio.file.Path;

/** What a user may say of a SEG-Y or SU file. Nothing is asked for unless a file is one. */
public interface SegyOptions {
  /** The file is as the standard says. */
  SegyOptions STANDARD = new SegyOptions() {};

  /** Where its keys are. */
  default KeyPlaces keys() {
    return new KeyPlaces("", key -> true);
  }

  /** The code of its samples' format, or 0 to believe the file. */
  default int format() {
    return 0;
  }

  /** Whether the user gives its sample interval. */
  default boolean hasInterval() {
    return false;
  }

  /** How the names of the parameters for this file begin, for messages. */
  default String prefix() {
    return "segy";
  }

  /** Where a pipe is kept, since every trace's header is needed before its first sample. */
  default Path scratch() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }
}
