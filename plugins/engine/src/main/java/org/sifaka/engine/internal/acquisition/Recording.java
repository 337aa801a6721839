package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;

/**
 * What lies between a job's wavefields and its traces.
 *
 * @param ghosts what is done about those of a free surface
 * @param deepest with ghosts, the greatest depth of any source or receiver
 * @param direct the mutes of the direct wave
 * @param wide a further mute of what is fitted, which spares the data that goes back down
 */
public record Recording(Ghosts ghosts, double deepest, List<Mute> direct, @Nullable Mute wide)
    implements Serializable {
  /** Nothing. */
  public static final Recording PLAIN = new Recording(Ghosts.NONE, 0, List.of(), null);

  /** The same for true modelling, which makes its ghosts. */
  public Recording physical() {
    return ghosts == Ghosts.REMOVED ? new Recording(Ghosts.MADE, deepest, direct, wide) : this;
  }

  /** The same with another mute of wide angles. */
  public Recording within(Mute angles) {
    return new Recording(ghosts, deepest, direct, angles);
  }

  /** The same with one more mute of the direct wave. */
  public Recording after(Mute more) {
    return new Recording(ghosts, deepest, joined(more), wide);
  }

  /** The same with no mute. */
  public Recording unmuted() {
    return new Recording(ghosts, deepest, List.of(), null);
  }

  /** All its mutes. */
  public List<Mute> mutes() {
    return wide == null ? direct : joined(wide);
  }

  private List<Mute> joined(Mute last) {
    return Stream.concat(direct.stream(), Stream.of(last)).toList();
  }

  /**
   * The padding of a window on some grid, in cells. A deep station's ghost comes down far to one
   * side, and must not come round from the other.
   */
  public int margin(int least, Sampling x, Sampling y) {
    double cell = y.n() > 1 ? Math.min(x.spacing(), y.spacing()) : x.spacing();
    return Math.max(least, (int) Math.ceil(2 * deepest / cell));
  }
}
