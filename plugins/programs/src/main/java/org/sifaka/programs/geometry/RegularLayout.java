package org.sifaka.programs.geometry;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Trace;
import org.sifaka.rsf.Axis;

/**
 * Traces on regular axes. Without labels those are (offset, source x), or in 3-D (offset x, offset
 * y, source x, source y). Labels may say that an axis is a half-offset, a receiver's position or a
 * midpoint, and may give the axes another order.
 */
@SuppressWarnings("EnumOrdinal") // ordinals index arrays, and never leave the process
public final class RegularLayout implements Layout {
  /** What an axis measures. The first three place the receiver, and the others the source. */
  private enum Role {
    OFFSET,
    HALF_OFFSET,
    RECEIVER,
    SOURCE,
    MIDPOINT;

    int slot() {
      return ordinal() < 3 ? 0 : 1;
    }
  }

  private record Use(Role role, Sampling sampling, int stride) {
    double at(int index) {
      return sampling.at(index / stride % sampling.n());
    }
  }

  /** For x and then y: the axis of the receivers, and that of the sources. */
  private final Use[][] uses = new Use[2][2];

  private final int count;
  private final double sourceZ;
  private final double receiverZ;

  /** For two axes in 2-D, or four in 3-D. */
  public RegularLayout(
      List<Axis> axes, Scales scales, double sourceZ, double receiverZ, Listener listener) {
    this.sourceZ = sourceZ;
    this.receiverZ = receiverZ;
    double total = 1;
    for (Axis axis : axes) {
      total *= axis.n();
      Labels.requireLength(axis, ", and each shot needs those of a point source and its receivers");
    }
    if (total > Integer.MAX_VALUE) {
      throw new Failure(
          "the survey has over the limit of "
              + Integer.MAX_VALUE
              + " traces; split it over several runs");
    }
    count = (int) total;
    // Axes that name what they are take their places first, and the others fill what is left.
    for (int known = 2; known >= 0; known--) {
      for (int i = 0, stride = 1; i < axes.size(); stride *= (int) axes.get(i++).n()) {
        Axis axis = axes.get(i);
        Role role = role(axis);
        int direction = axes.size() == 2 ? 0 : direction(axis);
        if ((role == null ? 0 : direction < 0 ? 1 : 2) == known) {
          place(
              axis,
              role,
              direction,
              i,
              axes.size() / 2,
              TraceFile.sampling(axis, scales.ofInput(axis)),
              stride);
        }
      }
    }
    if (axes.size() == 2) {
      uses[1] =
          new Use[] {
            new Use(Role.OFFSET, Sampling.POINT, 1), new Use(Role.SOURCE, Sampling.POINT, 1)
          };
    }
    Sampling receivers = uses[0][0].sampling, sources = uses[0][1].sampling;
    if (uses[0][0].role == Role.RECEIVER
        && (receivers.max() < sources.min()
            || receivers.min() > sources.max()
            || receivers.min() == -receivers.max())) {
      listener.warn(
          "the axis labelled as receivers is read as their positions, "
              + DataExtent.show(receivers.range())
              + "; if it holds offsets, label it Offset");
    }
  }

  private static @Nullable Role role(Axis axis) {
    return Labels.isHalfOffset(axis)
        ? Role.HALF_OFFSET
        : Labels.says(axis, Set.of("offset", "offsets"))
            ? Role.OFFSET
            : Labels.says(axis, Set.of("midpoint", "midpoints", "cmp", "cdp"))
                ? Role.MIDPOINT
                : Labels.isSource(axis)
                    ? Role.SOURCE
                    : Labels.says(axis, Set.of("receiver", "receivers", "geophone", "gx", "gy"))
                        ? Role.RECEIVER
                        : null;
  }

  private static int direction(Axis axis) {
    return Labels.says(axis, Set.of("y", "sy", "gy", "hy", "crossline", "xline"))
        ? 1
        : Labels.says(axis, Set.of("x", "sx", "gx", "hx", "inline")) ? 0 : -1;
  }

  private void place(
      Axis axis,
      @Nullable Role role,
      int direction,
      int index,
      int directions,
      Sampling sampling,
      int stride) {
    int slot = role == null ? index / directions : role.slot(),
        first = direction >= 0 ? direction : role == null ? index % directions : 0;
    for (int tried = 0; tried < (role == null ? 2 : 1) * directions; tried++) {
      int d = (first + tried) % directions, s = (slot + tried / directions) % 2;
      if (uses[d][s] == null && (role == null || direction < 0 || d == direction)) {
        uses[d][s] =
            new Use(role != null ? role : s == 0 ? Role.OFFSET : Role.SOURCE, sampling, stride);
        return;
      }
    }
    throw new Failure(
        "the axis labelled '"
            + axis.label()
            + "' repeats another; shots need an axis of offsets or receivers, and one of sources or"
            + " midpoints");
  }

  @Override
  public int count() {
    return count;
  }

  /** The source's and the receiver's coordinate along x or y. */
  private double[] ends(int direction, int index) {
    Use first = uses[direction][0], second = uses[direction][1];
    double a = first.at(index), b = second.at(index);
    if (first.role == Role.RECEIVER) {
      return new double[] {second.role == Role.MIDPOINT ? 2 * b - a : b, a};
    }
    double offset = first.role == Role.HALF_OFFSET ? 2 * a : a,
        source = second.role == Role.MIDPOINT ? b - offset / 2 : b;
    return new double[] {source, source + offset};
  }

  @Override
  public Trace trace(int index) {
    double[] x = ends(0, index), y = ends(1, index);
    return new Trace(
        Trace.State.LIVE,
        new Position(x[0], y[0], sourceZ),
        new Position(x[1], y[1], receiverZ),
        0,
        0);
  }

  /** The traces of each shot if every shot is one unbroken run of them, else 0. */
  int tracesPerShot() {
    int each = uses[0][0].sampling.n() * uses[1][0].sampling.n();
    for (Use[] direction : uses) {
      if (direction[1].role == Role.MIDPOINT
          || (direction[1].sampling.n() > 1 && direction[1].stride < each)) {
        return 0;
      }
    }
    return each;
  }

  @Override
  public String frame() {
    return "regular axes of "
        + Param.word(uses[0][0].role).replace('_', '-')
        + " and "
        + Param.word(uses[0][1].role)
        + ", in the model's coordinates";
  }
}
