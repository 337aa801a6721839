package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * How the axes after time or depth are used: one or two are the lateral grid, and any others count
 * independent sections.
 *
 * @param before an axis of one sample that comes before the lateral ones, as sfstack leaves it
 * @param axes the lateral axes
 * @param y the y axis, which in 2-D has one sample
 * @param sections the further axes
 */
public record Lateral(List<Axis> before, List<Axis> axes, Axis y, List<Axis> sections) {
  /** The parameter that overrides the guess. */
  public static final Param SECTIONS =
      Param.flag(
          "sections",
          "",
          "whether the third axis counts independent 2-D sections; by default yes with a 2-D"
              + " velocity, no with a 3-D one, and otherwise as its label and step suggest");

  private static final Set<String> SECTION =
      Set.of(
          "section",
          "sections",
          "offset",
          "shot",
          "shots",
          "source",
          "sources",
          "sx",
          "angle",
          "panel",
          "record",
          "realization");
  private static final Set<String> STACKED = Set.of("offset", "angle", "fold");
  private static final Set<String> COUNTED =
      Set.of("trace", "traces", "cdp", "cmp", "inline", "crossline", "iline", "xline", "number");

  /** Divides a file's axes. */
  public static Lateral of(TraceFile input, VelocityInput velocity, Invocation call) {
    Arguments arguments = call.arguments();
    // One trace and then many is a stack, unless it is a crossline of a cube or a row of sections.
    boolean stacked =
        input.lateral(0).n() == 1
            && !input.beyond(1).isEmpty()
            && !Labels.says(input.beyond(1).get(0), SECTION)
            && !(arguments.has(SECTIONS) && arguments.flag(SECTIONS) && input.beyond(2).isEmpty())
            && (!velocity.has(2)
                || !input.beyond(2).isEmpty()
                || Labels.says(input.lateral(0), STACKED));
    int skip = stacked ? 1 : 0;
    Axis x = input.lateral(skip);
    List<Axis> rest = input.beyond(skip + 1);
    Axis third =
        rest.isEmpty()
            ? new Axis(1, input.lateral(skip + 1).o(), 1, "", input.lateral(skip + 1).unit())
            : rest.get(0);
    boolean counted = countsSections(x, third);
    boolean sections =
        arguments.has(SECTIONS)
            ? arguments.flag(SECTIONS)
            : !velocity.has(2) && (velocity.has(1) || counted);
    if (third.n() > 1 && sections && velocity.has(2)) {
      throw arguments.refuse(SECTIONS, "needs a velocity with no third axis");
    }
    if (third.n() == 1 && velocity.has(2)) {
      call.console()
          .warn(
              "the input is 2-D and the velocity 3-D, so its slice at y="
                  + Numbers.format(third.o())
                  + " is used");
    }
    List<Axis> before = stacked ? List.of(input.lateral(0)) : List.of();
    Lateral lateral =
        sections || third.n() == 1
            ? new Lateral(before, List.of(x), new Axis(1, third.o(), 1, "", third.unit()), rest)
            : new Lateral(
                before,
                List.of(x, input.lateral(skip + 1)),
                input.lateral(skip + 1),
                input.beyond(skip + 2));
    if ((double) x.n() * lateral.y.n() > Plane.MOST / 2) {
      throw new Failure(
          input.name()
              + " has over the limit of "
              + Plane.MOST / 2
              + " lateral positions that memory is set aside for");
    }
    for (Axis axis : lateral.axes) {
      Labels.requireLength(axis, ", and " + input.name() + " needs them after its first axis");
      if (isCounted(axis) || (hasUnitStep(axis) && input.header().has("head"))) {
        call.console()
            .warn(
                "the traces of "
                    + input.name()
                    + " are only counted, so their spacing is taken as 1; give tfile= with their"
                    + " headers, or set the step, origin and unit with sfput");
      }
    }
    return lateral;
  }

  private static boolean hasUnitStep(Axis axis) {
    return axis.n() > 1 && Math.abs(axis.d()) == 1 && Unit.ofLength(axis).isEmpty();
  }

  /** Whether an axis only counts traces. */
  public static boolean isCounted(Axis axis) {
    return hasUnitStep(axis) && Labels.says(axis, COUNTED);
  }

  /** Whether a third axis counts sections, by its label or its step, and is no y beside some x. */
  public static boolean countsSections(Axis x, Axis third) {
    // Two axes of offsets are those of a 3-D shot.
    return (Labels.says(third, SECTION) && !(areOffsets(x) && areOffsets(third)))
        || (third.d() == 1 && x.d() != 1 && Unit.of(third).isEmpty());
  }

  /** Whether an axis has several offsets, as that of a shot has. */
  public static boolean areOffsets(Axis axis) {
    return axis.n() > 1 && Labels.says(axis, Set.of("offset", "offsets", "halfoffset"));
  }

  /** The number of sections. */
  public long count() {
    long count = 1;
    for (Axis axis : sections) {
      count *= axis.n();
    }
    return count;
  }

  /** The traces of one section. */
  public int traces() {
    return (int) (axes.get(0).n() * y.n());
  }

  /**
   * The axes of an output: one before the lateral ones, and any others between them and the rest.
   */
  public List<Axis> around(Axis first, List<Axis> between) {
    List<Axis> all = new ArrayList<>(List.of(first));
    all.addAll(before);
    all.addAll(axes);
    all.addAll(between);
    all.addAll(sections);
    if (sections.isEmpty() && between.isEmpty() && axes.size() == 1 && y.o() != 0) {
      all.add(y); // a chunk of a split keeps its place
    }
    return all;
  }

  /** The engine's grid with some depths. */
  public Grid grid(Sampling z, Scales scales) {
    return new Grid(
        z,
        TraceFile.sampling(axes.get(0), scales.ofInput(axes.get(0))),
        TraceFile.sampling(y, scales.ofInput(y)));
  }
}
