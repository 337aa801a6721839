package org.sifaka.programs.survey;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.Source;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.machine.Fingerprint;
import org.sifaka.rsf.Axis;

/** The parameters that say how shots are fired and recorded. */
public final class Acquisition {
  private static final Param FPEAK =
      Param.number("fpeak", "", "the peak frequency of a zero-phase Ricker wavelet; or give wav=");
  private static final Param WAV =
      Param.file("wav", "the source wavelet, one trace; its o1 is the time of its first sample");

  /** The depth of the sources. */
  public static final Param SZ =
      Param.number(
          "sz",
          "",
          "the sources' depth, in the unit of the model's depth axis; 0 by default, or what tfile="
              + " gives");

  /** The depth of the receivers. */
  public static final Param GZ = Param.number("gz", "", "the receivers' depth, likewise");

  /** Offsets along x. */
  public static final AxisParams OFFSET_X =
      AxisParams.of("nh", "dh", "h0", "offsets of modelled shots, receiver less source");

  /** Sources along x. */
  public static final AxisParams SOURCE_X =
      AxisParams.of("ns", "ds", "s0", "source positions of modelled shots");

  private static final AxisParams OFFSET_Y =
      AxisParams.of("nhy", "dhy", "hy0", "their offsets along y, in 3-D");
  private static final AxisParams SOURCE_Y =
      AxisParams.of("nsy", "dsy", "sy0", "their sources along y, in 3-D");

  /** The wavelet and the depths. */
  public static final List<Param> PARAMS = List.of(FPEAK, WAV, SZ, GZ);

  /** The axes of modelled shots in 2-D. */
  public static final List<Param> AXES = Param.join(OFFSET_X.params(), SOURCE_X.params());

  /** Their further axes in 3-D. */
  public static final List<Param> CUBE_AXES = Param.join(OFFSET_Y.params(), SOURCE_Y.params());

  private Acquisition() {}

  /** The source's signature. An unlabelled wav= is in the unit of the data's time axis. */
  public static Wavelet wavelet(Invocation call, Axis time, Fingerprint fingerprint) {
    Arguments arguments = call.arguments();
    if (arguments.has(FPEAK) == arguments.has(WAV)) {
      throw new Failure(
          "give the source wavelet as either fpeak= (a Ricker's peak frequency) or wav= (a file)");
    }
    if (arguments.has(FPEAK)) {
      if (arguments.positive(FPEAK) >= 0.5 / Math.abs(time.d() * Scales.ofTime(time))) {
        throw arguments.refuse(FPEAK, "is above the data's Nyquist frequency");
      }
      return Wavelet.ricker(arguments.positive(FPEAK));
    }
    Source file = new Source(call.input(WAV), Source.Content.DATA, fingerprint);
    if (!file.beyond(0).isEmpty()) {
      throw arguments.refuse(WAV, "must hold one trace");
    }
    Axis axis = file.vertical();
    float[] samples = new float[(int) axis.n()];
    file.readTrace(samples, false);
    return new Wavelet(
        Source.sampling(axis, Scales.ofTime(Unit.of(axis).isEmpty() ? time : axis)).ascending(),
        samples);
  }

  /** The axes of modelled shots: offset and source x, or offset x, offset y, source x, source y. */
  public static List<Axis> axes(Arguments arguments, boolean cube, String unit) {
    Axis offset = OFFSET_X.read(arguments, "Offset", unit),
        source = SOURCE_X.read(arguments, "Shot", unit);
    return cube
        ? List.of(
            offset,
            OFFSET_Y.read(arguments, "Offset y", unit),
            source,
            SOURCE_Y.read(arguments, "Shot y", unit))
        : List.of(offset, source);
  }

  /** The geometry of such axes. */
  public static Geometry regular(List<Axis> axes, Scales scales, double sourceZ, double receiverZ) {
    List<Sampling> all = new ArrayList<>();
    for (Axis axis : axes) {
      all.add(Source.sampling(axis, scales.ofInput(axis)));
    }
    return all.size() == 2
        ? new RegularGeometry(
            all.get(0), Sampling.POINT, all.get(1), Sampling.POINT, sourceZ, receiverZ)
        : new RegularGeometry(all.get(0), all.get(1), all.get(2), all.get(3), sourceZ, receiverZ);
  }
}
