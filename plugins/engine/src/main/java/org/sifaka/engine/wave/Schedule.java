package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.internal.LineReader;

/**
 * What waits to be done to the lines of a wavefield, and of a partner that goes with it. A 3-D
 * plane does not fit the cache, so one pass does all of it, with the transforms before and after.
 */
final class Schedule {
  private final Workspace space;
  private final Wavefield own;
  private final List<LineAction> waiting = new ArrayList<>();

  /** What every action is applied to as well, if anything. */
  @Nullable Wavefield partner;

  /** What reads the lines before anything changes them, if anything. */
  @Nullable LineReader reader;

  Schedule(Workspace space, Wavefield own) {
    this.space = space;
    this.own = own;
  }

  void add(LineAction action) {
    waiting.add(action);
  }

  boolean isEmpty() {
    return waiting.isEmpty() && reader == null;
  }

  private Wavefield second() {
    return partner == null ? own : partner;
  }

  /** Does what waits, and leaves the lines in space. */
  void endInSpace() {
    if (own.spectral || second().spectral || !isEmpty()) {
      pass(false);
    }
  }

  /** Does what waits, and leaves the lines in kx. */
  void endInWavenumber() {
    if (own.spectral && second().spectral && waiting.isEmpty()) {
      readCopies();
    } else {
      pass(true);
      own.spectrum.filled(0, space.py);
      second().spectrum.filled(0, space.py);
    }
  }

  /** A reader alone is no reason to leave kx, since it can be given a copy of each line. */
  private void readCopies() {
    LineReader reading = reader;
    reader = null;
    for (int line = space.front; reading != null && line < space.front + space.plane.ny(); line++) {
      if (space.share().owns(line)) {
        float[] first = own.spectrum.copy(line, space.spareLine(0));
        reading.read(
            first,
            partner == null ? first : partner.spectrum.copy(line, space.spareLine(1)),
            ORIGIN,
            line);
      }
    }
  }

  private void pass(boolean toWavenumber) {
    for (int line = space.share().rank; line < space.py; line += space.share().size) {
      visit(line, toWavenumber);
    }
    waiting.clear();
    reader = null;
    own.spectral = toWavenumber;
    second().spectral = toWavenumber;
  }

  private void visit(int line, boolean toWavenumber) {
    int at = own.start(line);
    if (own.spectral) {
      own.spectrum.get(line);
    }
    if (partner != null && partner.spectral) {
      partner.spectrum.get(line);
    }
    if (reader != null && line >= space.front && line < space.front + space.plane.ny()) {
      reader.read(own.data, second().data, at, line);
    }
    // What they cannot do together, each does in one go, while its line is in the nearest cache.
    int joint = waiting.size();
    while (joint > 0 && !(waiting.get(joint - 1) instanceof JointAction)) {
      joint--;
    }
    for (int i = 0; i < joint; i++) {
      act(waiting.get(i), at, line);
    }
    finish(own, joint, line, toWavenumber);
    if (partner != null) {
      finish(partner, joint, line, toWavenumber);
    }
  }

  private void finish(Wavefield u, int firstAction, int line, boolean toWavenumber) {
    for (int i = firstAction; i < waiting.size(); i++) {
      waiting.get(i).on(u.data, u.start(line), line);
    }
    if (toWavenumber) {
      u.spectrum.put(line);
    }
  }

  /** Applies an action to a line or a column, in the partner too. */
  void act(LineAction action, int at, int line) {
    if (partner != null && action instanceof JointAction joint) {
      joint.onBoth(own.data, partner.data, at, line);
      return;
    }
    action.on(own.data, at, line);
    if (partner != null) {
      action.on(partner.data, at, line);
    }
  }
}
