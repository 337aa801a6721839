package org.sifaka.programs.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.SegyKey;
import org.sifaka.rsf.internal.segy.SegyOutput;

/**
 * What is needed besides a result's RSF header to write it as SEG-Y.
 *
 * @param depth whether its first axis is depth, and not time
 * @param sourceZ the depth of shots on regular axes, in the unit of their offsets; NaN if the
 *     result is not such shots
 * @param receiverZ that of their receivers
 * @param copied the traces whose headers the result has, if it has any
 */
public record SegyLayout(
    boolean depth, double sourceZ, double receiverZ, @Nullable HeaderLayout copied) {
  /** An image, a model or gathers. */
  public static final SegyLayout IN_DEPTH = new SegyLayout(true, Double.NaN, 0, null);

  /** A stack, or shots if its axes are labelled so. */
  public static final SegyLayout IN_TIME = new SegyLayout(false, Double.NaN, 0, null);

  private static final Set<String> SPREAD =
      Set.of("offset", "offsets", "halfoffset", "receiver", "receivers");

  private static final List<SegyKey> LENGTHS =
      List.of(
          SegyKey.SX,
          SegyKey.SY,
          SegyKey.GX,
          SegyKey.GY,
          SegyKey.CDPX,
          SegyKey.CDPY,
          SegyKey.SELEV,
          SegyKey.GELEV);

  /** Traces that were modelled for some headers. */
  public static SegyLayout of(HeaderLayout traces) {
    return new SegyLayout(false, Double.NaN, 0, traces);
  }

  /** The file for a header, as a program of some name writes it. */
  public SegyOutput.Plan plan(Header header, String program) {
    Axis first = Labels.asDepth(header.axis(1));
    String own = Unit.firstLength(header.axis(2), header.axis(3), first);
    Georeference recorded = copied != null ? copied.framing().reference() : Georeference.of(header);
    String known = recorded == null || recorded.unit().isEmpty() ? own : recorded.unit();
    double metres = Unit.metres(known);
    String unit = Double.isNaN(metres) ? "" : metres == 0.3048 || metres == 304.8 ? "ft" : "m";
    Georeference map =
        recorded == null ? new Georeference(MapFrame.SAME, unit, null) : recorded.in(unit);
    double seconds = Unit.first(Unit.seconds(Unit.of(first)), 1);
    boolean radar = !depth && seconds * Math.abs(first.d()) < 1e-6;
    Sampling vertical =
        TraceFile.sampling(
                first,
                depth
                    ? Unit.ratio(Unit.ofLength(first).isEmpty() ? own : Unit.of(first), unit)
                    : seconds * (radar ? 1e9 : 1e3))
            .ascending();
    List<String> text =
        new ArrayList<>(
            List.of(
                "WRITTEN BY " + program + " OF SIFAKA " + Installation.version(),
                "CDPX, CDPY, ILINE AND XLINE ARE AT BYTES 181, 185, 189 AND 193",
                "FIRST SAMPLE "
                    + Numbers.format(vertical.first(), 9)
                    + ", STEP "
                    + Numbers.format(vertical.step(), 9)
                    + " "
                    + (depth ? unit : radar ? "ns" : "ms")));
    RegularKeys regular = new RegularKeys(header, map, own);
    boolean shots =
        !depth
            && (!Double.isNaN(sourceZ)
                || (Labels.says(header.axis(2), SPREAD) && header.axis(2).n() > 1));
    LongFunction<double[]> keys =
        copied != null
            ? copy(copied, Unit.ratio(known, unit))
            : shots
                ? regular.ofShots(Double.isNaN(sourceZ) ? 0 : sourceZ, receiverZ)
                : depth && regular.areGathers() ? regular.ofGathers(text) : regular.ofGrid();
    double datum = depth || !Double.isNaN(sourceZ) ? 0 : Datum.of(header, unit).depth();
    return new SegyOutput.Plan(
        depth
            ? SegyOutput.Domain.DEPTH
            : radar ? SegyOutput.Domain.NANOSECONDS : SegyOutput.Domain.MILLISECONDS,
        new Axis(vertical.n(), vertical.first(), vertical.step()),
        unit,
        header.samples() / first.n(),
        text,
        datum == 0 ? keys : at(datum, !shots, keys));
  }

  /**
   * SEG-Y has no key for a flat datum but the elevations. The sources of shots stay where they
   * were.
   */
  private static LongFunction<double[]> at(
      double datum, boolean stack, LongFunction<double[]> traces) {
    return index -> {
      double[] keys = traces.apply(index);
      keys[SegyKey.GELEV.index] = -datum;
      keys[SegyKey.SELEV.index] = stack ? -datum : keys[SegyKey.SELEV.index];
      return keys;
    };
  }

  private static LongFunction<double[]> copy(HeaderLayout traces, double scale) {
    return index -> {
      double[] keys = traces.keys(index);
      LENGTHS.forEach(key -> keys[key.index] *= scale);
      keys[SegyKey.OFFSET.index] *= scale;
      return keys;
    };
  }
}
