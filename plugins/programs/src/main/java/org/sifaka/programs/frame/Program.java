package org.sifaka.programs.frame;

import java.io.IOException;
import java.util.List;

/** A filter: parameters in, an engine call, RSF out. */
public interface Program {
  /** Its name as it is typed, such as sfcpffd or sifaka survey. */
  String name();

  /** One line on what it does. */
  String description();

  /** A typical command, after the name. */
  String synopsis();

  /** What a user needs to know besides the parameters. */
  String comments();

  /** Its own parameters; {@link Invocation#COMMON} are added. */
  List<Param> params();

  /** Does the work. */
  void run(Invocation call) throws IOException;
}
