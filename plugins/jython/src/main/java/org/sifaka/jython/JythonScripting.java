package org.sifaka.jython;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyObject;
import org.python.core.PyTraceback;
import org.python.util.PythonInterpreter;
import org.sifaka.programs.command.Scripting;
import org.sifaka.programs.frame.Failure;

/** Runs a script, and turns whatever stops it into one line that points into the script. */
public final class JythonScripting implements Scripting {
  @Override
  public int run(Path script, List<String> arguments) {
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            "python.cachedir.skip",
            "true",
            "python.import.site",
            "false",
            "python.io.encoding",
            "utf-8",
            "python.console.encoding",
            "UTF-8"));
    List<String> argv = new ArrayList<>(List.of(script.toString()));
    argv.addAll(arguments);
    PythonInterpreter.initialize(System.getProperties(), settings, argv.toArray(new String[0]));
    Bridge.setArguments(arguments);
    try (PythonInterpreter python = new PythonInterpreter()) {
      python.getSystemState().dont_write_bytecode = true;
      python
          .getSystemState()
          .path
          .insert(0, Py.newStringOrUnicode(String.valueOf(script.toAbsolutePath().getParent())));
      python.set("__file__", script.toString());
      try {
        python.execfile(script.toString());
        return 0;
      } catch (PyException e) {
        return status(e, script);
      }
    }
  }

  private static int status(PyException e, Path script) {
    e.normalize();
    if (e.match(Py.SystemExit)) {
      PyObject code = e.value.__getattr__("code");
      if (code.equals(Py.None) || code.isIndex()) {
        return code.equals(Py.None) ? 0 : code.asInt();
      }
    }
    if (e.match(Py.SyntaxError)) {
      throw new Failure(
          e.value.__getattr__("filename")
              + ", line "
              + e.value.__getattr__("lineno")
              + ": "
              + e.value.__getattr__("msg"));
    }
    int line = 0;
    for (PyObject frame = e.traceback; frame instanceof PyTraceback trace; frame = trace.tb_next) {
      line = trace.tb_frame.f_code.co_filename.equals(script.toString()) ? trace.tb_lineno : line;
    }
    String what =
        e.value.__tojava__(Throwable.class) instanceof Throwable fault
                && !(fault instanceof PyException)
            ? Objects.requireNonNullElse(fault.getMessage(), fault.toString())
            : e.type.__getattr__("__name__") + ": " + e.value;
    throw new Failure(script + ", line " + line + ": " + what);
  }
}
