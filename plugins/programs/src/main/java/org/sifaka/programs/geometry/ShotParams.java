package org.sifaka.programs.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** The parameters that say how shots are fired and recorded. */
public final class ShotParams {
  private static final Param FPEAK =
      Param.frequency(
          "fpeak", "", "the peak frequency of a zero-phase Ricker wavelet; or give wav=");
  private static final Param WAV =
      Param.file("wav", "the source wavelet, one trace; its o1 is the time of its first sample");

  private static final Param DELAY =
      Param.number(
          "delay",
          "",
          "the time of the peak of the fpeak= wavelet, in the unit of the data's time axis; 0 by"
              + " default");

  /** The depth of the sources. */
  public static final Param SZ =
      Param.number(
          "sz",
          "",
          "the sources' depth, in the unit of the model's depth axis; 0 by default, or what tfile="
              + " gives");

  /** The depth of the receivers. */
  public static final Param GZ =
      Param.number(
          "gz",
          "",
          "the receivers' depth, in the same unit; by default the datum= that sfredatum left on the"
              + " input, else as for sz=");

  /** Offsets along x. */
  public static final AxisParams OFFSET_X =
      AxisParams.of("nh", "dh", "h0", "offsets of modelled shots, receiver less source");

  /** Sources along x. */
  public static final AxisParams SOURCE_X =
      AxisParams.of("ns", "ds", "s0", "source positions of modelled shots");

  private static final AxisParams OFFSET_Y =
      AxisParams.of("nhy", "dhy", "hy0", "offsets along y of modelled 3-D shots");
  private static final AxisParams SOURCE_Y =
      AxisParams.of("nsy", "dsy", "sy0", "source positions along y of modelled 3-D shots");

  /** How far a shot reaches. */
  public static final Param APERTURE =
      Param.number(
          "aperture",
          "",
          "how far past its source and receivers a shot is imaged, at least; by default a third of"
              + " the depth, or more for a short spread");

  /** The image's x. */
  public static final AxisParams X =
      AxisParams.of(
          "nx",
          "dx",
          "ox",
          "the image's x axis; by default the velocity's, or else one under the shots");

  /** The image's y. */
  public static final AxisParams Y =
      AxisParams.of("ny", "dy", "oy", "the image's y axis; by default the velocity's");

  /** Both of those. */
  public static final List<Param> IMAGE_AXES = Param.join(X.params(), Y.params());

  /** The wavelet. */
  public static final List<Param> WAVELET = List.of(FPEAK, WAV, DELAY);

  /** That and the depths. */
  public static final List<Param> PARAMS = Param.join(WAVELET, List.of(SZ, GZ));

  /** The axes of modelled shots in 2-D. */
  public static final List<Param> AXES = Param.join(OFFSET_X.params(), SOURCE_X.params());

  /** Their further axes in 3-D. */
  public static final List<Param> CUBE_AXES = Param.join(OFFSET_Y.params(), SOURCE_Y.params());

  private ShotParams() {}

  /** Whether a wavelet is given, as it is for any job on shots. */
  public static boolean hasWavelet(Arguments arguments) {
    return arguments.has(FPEAK) || arguments.has(WAV);
  }

  /** The source's signature. An unlabelled wav= is in the unit of the data's time axis. */
  public static Wavelet wavelet(Invocation call, Axis time, TimeBase timeBase) {
    Arguments arguments = call.arguments();
    if (arguments.has(FPEAK) == arguments.has(WAV)) {
      throw new Failure(
          "give the source wavelet as either fpeak= (a Ricker's peak frequency) or wav= (a file)");
    }
    if (arguments.has(FPEAK)) {
      double peak = timeBase.positiveFrequency(arguments, FPEAK);
      if (peak >= timeBase.nyquist()) {
        throw arguments.refuse(
            FPEAK,
            "is "
                + timeBase.show(peak)
                + ", above the data's Nyquist frequency of "
                + timeBase.show(timeBase.nyquist()));
      }
      if (peak < 1e-4 * timeBase.nyquist()) {
        throw arguments.refuse(
            FPEAK,
            "is "
                + timeBase.show(peak)
                + ", far too low for data whose Nyquist frequency is "
                + timeBase.show(timeBase.nyquist())
                + "; give its unit, as in fpeak=5MHz");
      }
      if (peak * timeBase.step() * (double) time.n() < 0.5) {
        call.console()
            .warn(
                "fpeak= is read as "
                    + timeBase.show(peak)
                    + ", so the record is shorter than half a cycle of the wavelet; if that is not"
                    + " meant, give its unit, as in fpeak=20Hz");
      }
      return late(Wavelet.ricker(peak), call, time);
    }
    if (arguments.has(DELAY)) {
      throw arguments.refuse(
          DELAY, "goes with fpeak=; the wavelet of wav= has its own times, from its o1");
    }
    TraceFile file = TraceFile.of(call, WAV, TraceFile.Content.WAVELET);
    Axis axis = file.vertical();
    if (file.header().samples() != axis.n()) {
      throw arguments.refuse(WAV, "must hold one trace");
    }
    float[] samples = new float[(int) axis.n()];
    file.readTrace(samples, false);
    Wavelet wavelet =
        new Wavelet(
            TraceFile.sampling(axis, timeBase.scale(axis, Scales.ofTime(time))).ascending(),
            samples);
    if (IntStream.range(0, samples.length).allMatch(i -> samples[i] == 0)) {
      throw arguments.refuse(WAV, "is all zeros");
    }
    double middle = wavelet.band(0.5, Double.MAX_VALUE).high();
    boolean spike =
        wavelet.band(0.05, Double.MAX_VALUE).high() > 0.4 / wavelet.time().step()
            && wavelet.time().step() > 0.1 * timeBase.step();
    if ((middle > timeBase.nyquist() && !spike) || middle < 1e-4 * timeBase.nyquist()) {
      throw arguments.refuse(
          WAV,
          "has its energy near "
              + timeBase.show(middle)
              + ", and the data's Nyquist frequency is "
              + timeBase.show(timeBase.nyquist())
              + "; check the step and the unit of its time axis");
    }
    return wavelet;
  }

  private static Wavelet late(Wavelet wavelet, Invocation call, Axis time) {
    double delay = call.arguments().number(DELAY, 0),
        record = Math.max(Math.abs(time.o()), Math.abs(time.at(time.n() - 1)));
    if (Math.abs(delay) > record) {
      throw call.arguments()
          .refuse(
              DELAY,
              "is longer than the record, which reaches "
                  + Numbers.format(record, 4)
                  + "; it is in the unit of the data's time axis");
    }
    if (delay != 0
        && Scales.ofTime(time) != 1
        && Math.abs(delay) < Math.min(1, Math.abs(time.d()))) {
      call.console().warn("delay= is in ms, as the data is, and so is less than a sample");
    }
    Sampling own = wavelet.time();
    return new Wavelet(
        new Sampling(own.n(), own.first() + delay * Scales.ofTime(time), own.step()),
        wavelet.samples());
  }

  /** The axes of modelled shots: offset and source x, or offset x, offset y, source x, source y. */
  public static List<Axis> axes(Arguments arguments, boolean cube, String unit) {
    List<Axis> axes = new ArrayList<>(List.of(OFFSET_X.read(arguments, "Offset", unit)));
    if (cube) {
      axes.add(OFFSET_Y.read(arguments, "Offset y", unit));
    }
    axes.addAll(sourceAxes(arguments, cube, unit));
    return axes;
  }

  /** Their axes of sources alone. */
  public static List<Axis> sourceAxes(Arguments arguments, boolean cube, String unit) {
    Axis x = SOURCE_X.read(arguments, "Shot", unit);
    return cube ? List.of(x, SOURCE_Y.read(arguments, "Shot y", unit)) : List.of(x);
  }
}
