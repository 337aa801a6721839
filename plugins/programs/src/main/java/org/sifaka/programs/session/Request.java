package org.sifaka.programs.session;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Streams;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * One command, with the arrays that stand for its files. Its main output goes back to the caller.
 */
final class Request implements Streams {
  /** What follows an array's name in that of its trace headers. */
  static final String KEYS = " headers";

  /** An array, or with no fields but its name the bytes of a whole file. */
  private record Sent(List<String> fields, List<byte[]> chunks) {}

  private final Frames frames;
  private final Map<String, Sent> sent = new HashMap<>();
  private List<byte[]> latest = new ArrayList<>();

  /** The program, the name of its main input or nothing, and then its parameters. */
  private final List<String> words;

  Request(Frames frames, List<String> words) {
    this.frames = frames;
    this.words = words;
  }

  /** Takes in a header, or samples for the last one. */
  void add(Frames.Frame frame) {
    if (frame.tag == 'B') {
      latest.add(frame.bytes);
    } else {
      latest = new ArrayList<>();
      sent.put(frame.fields().get(0), new Sent(frame.fields(), latest));
    }
  }

  String program() {
    return words.get(0);
  }

  void run(Console console) throws IOException {
    Program program =
        switch (program()) {
          case "read" -> new ReadArray(frames);
          case "write" -> new WriteArray();
          default -> Catalogue.find(program());
        };
    if (program == null) {
      throw new Failure("there is no such program");
    }
    Invocation.run(
        program,
        new Parameters(words.subList(2, words.size()).toArray(String[]::new)),
        this,
        console);
  }

  @Override
  public TraceStore input(SegyOptions options) {
    if (words.get(1).isEmpty()) {
      throw new Failure("it needs data, as a Dataset or the name of a file");
    }
    return open(words.get(1), options);
  }

  @Override
  public TraceStore open(String name, SegyOptions options) {
    Sent array = sent.get(name);
    if (array == null) {
      return Streams.PROCESS.open(name, options);
    }
    if (array.fields.size() > 1) {
      return new MemoryStore(
          name,
          Frames.header(array.fields),
          array.chunks,
          sent.containsKey(name + KEYS) ? () -> open(name + KEYS, options) : null);
    }
    try {
      return Stores.of(
          new BufferedInputStream(
              new SequenceInputStream(
                  Collections.enumeration(
                      array.chunks.stream().map(ByteArrayInputStream::new).toList()))),
          name,
          options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public RsfOutput output(OutputHeader header, Parameters parameters) {
    return frames.output("", header);
  }

  @Override
  public OutputStream bytes() {
    return frames.stream('B');
  }

  @Override
  public OutputStream text() {
    return bytes();
  }
}
