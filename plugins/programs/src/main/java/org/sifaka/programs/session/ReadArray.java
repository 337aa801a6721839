package org.sifaka.programs.session;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sifaka.programs.frame.Copies;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyKey;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * The module's read: a file's samples, and after them any trace headers.
 *
 * @param frames where those headers go
 */
record ReadArray(Frames frames) implements Program {
  private static final Param MODEL =
      Param.flag("model", "n", "put a model in SEG-Y on its own grid of depth and distance");

  @Override
  public String name() {
    return "read";
  }

  @Override
  public String description() {
    return "Read a file into an array";
  }

  @Override
  public String synopsis() {
    return "";
  }

  @Override
  public String comments() {
    return "";
  }

  @Override
  public List<Param> params() {
    return Param.join(List.of(MODEL), SegyInput.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    TraceStore
        input = call.arguments().flag(MODEL) ? SegyInput.asModel(call) : SegyInput.asTraces(call),
        keys = input.traceHeaders();
    RsfOutput samples = call.output(header(call, input));
    Copies.rest(input, samples::write);
    if (keys != null) {
      // Two files cannot share the pipe, so the first is completed here.
      call.finish();
      String names =
          Stream.of(SegyKey.values())
              .map(key -> Param.word(key) + ":" + key.index)
              .collect(Collectors.joining(","));
      try (RsfOutput output =
          frames.output(
              names,
              header(call, keys)
                  .format(new DataFormat(DataFormat.Encoding.NATIVE, DataFormat.Type.DOUBLE)))) {
        for (double[] column = new double[(int) keys.axis(1).n()]; keys.remaining() > 0; ) {
          keys.read(column);
          output.write(column);
        }
        output.finish();
      }
    }
  }

  /** The header of a copy, in floats. */
  static OutputHeader header(Invocation call, TraceStore input) {
    return call.header()
        .from(input.header())
        .axes(Headers.placed(input.header()))
        .format(
            input.format().type().parts() > 1
                ? new DataFormat(DataFormat.Encoding.NATIVE, DataFormat.Type.COMPLEX)
                : DataFormat.NATIVE_FLOAT);
  }
}
