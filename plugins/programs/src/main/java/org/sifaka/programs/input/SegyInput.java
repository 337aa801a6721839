package org.sifaka.programs.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Quantity;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.KeyPlaces;
import org.sifaka.rsf.internal.segy.SegyKey;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/** Opens the files of traces and models, with what the user says of those that are SEG-Y or SU. */
public final class SegyInput {
  private static final Param TAPE =
      Param.text(
          "tape",
          "SEG-Y or SU files, with commas between them, as one survey in place of standard input");
  private static final Param KEYS =
      Param.text(
          "segykeys",
          "the first byte, from 1, of each header key that is not where the standard has it, as in"
              + " sx:181,gx:185; a length of 2 or 4 may follow, as in iline:17:2");
  private static final Param FORMAT =
      Param.integer(
          "segyformat",
          "",
          "the code of the samples' format, where SEG-Y gives a wrong one: 1 is IBM, and 5 IEEE");
  private static final Param DT =
      Param.text(
          "segydt",
          "the time step of SEG-Y or SU data with its unit, as in 0.4ns, where the file gives none"
              + " or a wrong one");
  private static final Param MODEL_KEYS =
      Param.text(
          "velkeys",
          "the same as segykeys= for models in SEG-Y, or nothing for the standard's places; by"
              + " default they take segykeys=, but for its sources and receivers");
  private static final Param MODEL_FORMAT =
      Param.integer("velformat", "", "the same as segyformat= for models");
  private static final Param DZ =
      Param.number(
          "veldz",
          "",
          "the depth step of a model or an image in SEG-Y; by default a thousandth of its interval,"
              + " in the file's unit of length");
  private static final Param SPACING =
      Param.numbers(
          "spacing",
          "the distance from one CDP or trace to the next, or in 3-D from one crossline and one"
              + " inline to the next; it replaces the coordinates of stacks and models, with number"
              + " 1 at 0");

  /** The unit of the headers' lengths. */
  public static final Param TUNIT =
      Param.text(
          "tunit",
          "the unit of the headers' lengths, such as m or ft, whatever counit says; by default what"
              + " SEG-Y names, else the model's, or m if that is km");

  /** The parameters that say how a file's bytes are read. */
  public static final List<Param> READING = List.of(TAPE, KEYS, FORMAT, DT, DZ);

  /** All of its parameters. */
  public static final List<Param> PARAMS =
      Param.join(READING, List.of(MODEL_KEYS, MODEL_FORMAT, SPACING, TUNIT, SampleCheck.NULL));

  private static final Set<SegyKey> ENDS =
      EnumSet.of(SegyKey.SX, SegyKey.SY, SegyKey.GX, SegyKey.GY, SegyKey.FLDR, SegyKey.OFFSET);

  private SegyInput() {}

  private static SegyOptions options(Arguments arguments, boolean model) {
    return new SegyOptions() {
      @Override
      public KeyPlaces keys() {
        Param list = model && arguments.has(MODEL_KEYS) ? MODEL_KEYS : KEYS;
        try {
          return new KeyPlaces(
              arguments.has(list) ? arguments.text(list) : "",
              key -> !model || list.equals(MODEL_KEYS) || !ENDS.contains(key));
        } catch (IllegalArgumentException fault) {
          throw arguments.refuse(list, String.valueOf(fault.getMessage()));
        }
      }

      @Override
      public int format() {
        Param code = model ? MODEL_FORMAT : FORMAT;
        if (arguments.has(code) && Set.of(4, 13, 14).contains(arguments.integer(code, 1, 16))) {
          throw arguments.refuse(code, "must be 1 to 3, 5 to 12, 15 or 16");
        }
        return arguments.has(code) ? arguments.integer(code) : 0;
      }

      @Override
      public boolean hasInterval() {
        return arguments.has(model ? DZ : DT);
      }

      @Override
      public String prefix() {
        return model ? "vel" : "segy";
      }

      @Override
      public Path scratch() {
        return Machine.scratch(arguments);
      }
    };
  }

  /** The file that a parameter names, or with none the main input, as it is stored. */
  public static TraceStore stored(Invocation call, @Nullable Param file) {
    return stored(call, file, false);
  }

  private static TraceStore stored(Invocation call, @Nullable Param file, boolean model) {
    SegyOptions options = options(call.arguments(), model);
    return file != null
        ? call.input(file, options)
        : call.arguments().has(TAPE) ? call.tapes(TAPE, options) : call.input(options);
  }

  /**
   * The same with the axes that its content has. A model or an image with trace headers is put on
   * its own grid.
   */
  static TraceStore open(Invocation call, @Nullable Param file, TraceFile.Content content) {
    boolean data = content == TraceFile.Content.DATA || content == TraceFile.Content.WAVELET;
    TraceStore store = stored(call, file, !data && content != TraceFile.Content.IMAGE),
        keys = store.traceHeaders();
    if (keys == null) {
      return store;
    }
    Arguments arguments = call.arguments();
    if (data) {
      return new Relabelled(store, time(store, arguments, content == TraceFile.Content.DATA));
    }
    TraceHeaders headers = headers(call, keys, true, unused -> {});
    if (headers.delaysDiffer) {
      throw new Failure(
          store.name()
              + " starts its traces at different depths or times, in delrt; if that key means"
              + " nothing here, give "
              + keysOf(content)
              + "=delrt:239, with any other keys");
    }
    if (!arguments.has(TUNIT) && !headers.positions().isEmpty()) {
      headers.requireLengths(headers.positions(), call.console());
    }
    String unit = unit(arguments, headers.unit, "");
    boolean timed =
        content != TraceFile.Content.IMAGE
            && arguments.has(EarthInput.VELTYPE)
            && (!arguments.has(DZ) || EarthInput.VEL.equals(file));
    return ModelGrid.of(
        store,
        timed ? time(store, arguments, false) : depth(store, arguments, unit),
        headers,
        unit,
        content,
        new SampleCheck.Nulls(arguments));
  }

  /** The parameter that says where the keys of a model or an image are. */
  static String keysOf(TraceFile.Content content) {
    return (content == TraceFile.Content.IMAGE ? KEYS : MODEL_KEYS).name();
  }

  /** The main input as it is stored, but for any step that the user gives its traces. */
  public static TraceStore asTraces(Invocation call) {
    TraceStore store = stored(call, null), keys = store.traceHeaders();
    Arguments arguments = call.arguments();
    return keys == null
        ? store
        : new Relabelled(
            store,
            arguments.has(DZ)
                ? depth(store, arguments, keys.header().getName(Stores.LENGTH_UNIT))
                : arguments.has(DT) ? time(store, arguments, true) : store.axis(1));
  }

  /** The main input as vel= would be read. */
  public static TraceStore asModel(Invocation call) {
    return open(call, null, TraceFile.Content.VELOCITY);
  }

  /** The main input for a picture. Traces whose numbers cover an area are a cube. */
  public static TraceStore forDisplay(Invocation call) {
    TraceStore store = asTraces(call), keys = store.traceHeaders();
    return keys == null
        ? store
        : ModelGrid.byNumbers(store, headers(call, keys, true, unused -> {}));
  }

  /**
   * Reads trace headers, and shows each to a reader. Those of a model or an image are placed by any
   * spacing=.
   */
  public static TraceHeaders headers(
      Invocation call, TraceStore keys, boolean gridded, Consumer<double[]> reader) {
    TraceHeaders headers =
        new TraceHeaders(keys, gridded, Machine.tables(call.arguments()), reader, call.console());
    double size = headers.positions().size();
    if (gridded) {
      respace(call.arguments(), headers);
    }
    if (gridded && size > 0 && Math.abs(headers.positions().size() / size - 1) > 0.1) {
      call.console()
          .warn(
              "spacing= makes "
                  + headers.name
                  + " "
                  + Numbers.format(headers.positions().size() / size, 3)
                  + " times as long as its own coordinates do; it must have the stack's CDP or line"
                  + " numbers, or a trace for each of the stack's");
    }
    return headers;
  }

  /** Replaces the coordinates of a stack or a model, if spacing= says to. */
  public static void respace(Arguments arguments, TraceHeaders headers) {
    if (arguments.has(SPACING) && headers.count > 1) {
      double[] steps = arguments.numbers(SPACING);
      if (steps.length > 2 || Arrays.stream(steps).anyMatch(step -> step <= 0)) {
        throw arguments.refuse(SPACING, "must be one positive distance, or two");
      }
      boolean lines = headers.hasLines() || headers.isOneOfLines();
      if (steps.length == 2 && !lines) {
        throw arguments.refuse(
            SPACING,
            "has two distances, and "
                + headers.name
                + " has no grid of inline and crossline numbers; give one, or say where those are,"
                + " as in segykeys=iline:9,xline:21; models take the same places, unless velkeys="
                + " gives theirs, or nothing for the standard's");
      }
      headers.respace(lines ? new double[] {steps[0], steps[steps.length - 1]} : steps);
    }
  }

  /**
   * The unit of some headers' lengths: that of tunit=, else their file's, else the model's, with m
   * for km.
   */
  public static String unit(Arguments arguments, String own, String models) {
    if (!arguments.has(TUNIT)) {
      return !own.isEmpty() ? own : Unit.metres(models) == 1000 ? "m" : models;
    }
    if (Double.isNaN(Unit.metres(arguments.text(TUNIT)))) {
      throw arguments.refuse(TUNIT, "must be a length: m, km, ft, kft, cm or mm");
    }
    return arguments.text(TUNIT);
  }

  private static Axis time(TraceStore store, Arguments arguments, boolean data) {
    Axis own =
        arguments.has(DT) && data && Labels.isDepth(store.axis(1))
            ? new Axis(store.axis(1).n(), 0, 0)
            : store.axis(1);
    if (!arguments.has(DT) || (!data && own.d() != 0 && Unit.seconds(own.unit()) != 1)) {
      if (own.d() == 0) {
        throw new Failure(
            store.name() + " gives no sample interval; give it with its unit, as in segydt=4ms");
      }
      if (data && Labels.isDepth(own)) {
        throw new Failure(
            store.name()
                + " holds depths, and data in time is needed; to model data from an image, give"
                + " inv=y, and if it is in time, its step, as in segydt=4ms");
      }
      return own;
    }
    Quantity step = Quantity.parse(arguments.text(DT));
    double seconds = step == null ? Double.NaN : Unit.seconds(step.unit());
    if (step == null || !(step.value() * seconds > 0)) {
      throw arguments.refuse(DT, "must be a positive time with its unit: s, ms, us, ns or ps");
    }
    if (seconds < 1e-8) {
      // Radar keeps picoseconds where microseconds belong, and so nanoseconds where milliseconds
      // do.
      double first = own.unit().equals("ns") ? own.o() : 1e3 * own.o();
      return new Axis(
          own.n(), first, data ? step.value() * seconds * 1e9 : 1e3 * own.d(), "Time", "ns");
    }
    return !data && own.d() != 0
        ? own
        : step.value() * seconds < 1e-5
            ? new Axis(own.n(), 1e6 * own.o(), 1e6 * step.value() * seconds, "Time", "us")
            : new Axis(own.n(), own.o(), step.value() * seconds, "Time", "s");
  }

  /** SEG-Y has a depth where a time in ms would be. */
  private static Axis depth(TraceStore store, Arguments arguments, String unit) {
    double[] depths =
        Objects.requireNonNull(store.traceHeaders()).header().getDoubles(Stores.DEPTHS);
    Axis own =
        depths.length == 2 ? new Axis(store.axis(1).n(), depths[0], depths[1]) : store.axis(1);
    double scale = Unit.first(1e3 * Unit.seconds(own.unit()), 1),
        step = arguments.has(DZ) ? arguments.positive(DZ) : scale * own.d();
    if (step == 0) {
      throw new Failure(
          store.name() + " gives no sample interval; give its depth step, as in veldz=10");
    }
    return new Axis(own.n(), scale * own.o(), step, "Depth", unit);
  }

  /**
   * Refuses a file with a trace for each of the data's, whose own headers put those in another
   * order.
   */
  public static void requireOrder(@Nullable TraceStore own, @Nullable TraceStore data) {
    if (own == null || data == null) {
      return;
    }
    double[] mine = new double[SegyKey.COLUMNS], theirs = mine.clone();
    for (long trace = 1; own.remaining() > 0 && data.remaining() > 0; trace++) {
      own.read(mine);
      data.read(theirs);
      for (SegyKey key :
          List.of(
              SegyKey.CDP,
              SegyKey.ILINE,
              SegyKey.XLINE,
              SegyKey.CDPX,
              SegyKey.CDPY,
              SegyKey.SX,
              SegyKey.SY,
              SegyKey.GX,
              SegyKey.GY)) {
        boolean number = key == SegyKey.CDP || key == SegyKey.ILINE || key == SegyKey.XLINE;
        double a = number ? 1 : SegyKey.SCALCO.scalar(mine),
            b = number ? 1 : SegyKey.SCALCO.scalar(theirs);
        if (key.of(mine) != 0
            && key.of(theirs) != 0
            && Math.abs(a * key.of(mine) - b * key.of(theirs))
                > (number ? 0 : 2 * Math.max(a, b))) {
          throw new Failure(
              "trace "
                  + trace
                  + " of "
                  + own.name()
                  + " has another "
                  + Param.word(key)
                  + " than that of the data; sort it as the data is");
        }
      }
    }
  }
}
