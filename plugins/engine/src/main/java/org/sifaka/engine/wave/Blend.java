package org.sifaka.engine.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Interpolation in space among reference wavefields: {@code u = sum of weights(x) operator(u)}. */
public final class Blend implements Operator {
  private final Workspace space;
  private final List<Operator> branches = new ArrayList<>();
  private final List<float[]> weights = new ArrayList<>();

  /** An empty blend. Its branches must all start in wavenumber. */
  public Blend(Workspace space) {
    this.space = space;
  }

  /** Removes every branch. */
  public void clear() {
    branches.clear();
  }

  /** Adds a branch with zero weight in every cell. */
  public void add(Operator branch) {
    if (weights.size() == branches.size()) {
      weights.add(space.cells());
    }
    Arrays.fill(weights.get(branches.size()), 0);
    branches.add(branch);
  }

  /** A branch's weights, to be filled in. */
  public float[] weights(int branch) {
    return weights.get(branch);
  }

  @Override
  public void apply(Wavefield u) {
    float scale = u.toWavenumber();
    Wavefield sum = space.borrow(), part = space.borrow();
    for (int i = 0; i < branches.size(); i++) {
      part.set(u);
      branches.get(i).apply(part);
      sum.combine(i == 0 ? 0 : 1, part, weights.get(i), scale);
    }
    finish(u, sum, part);
  }

  @Override
  public void transpose(Wavefield u) {
    Wavefield sum = space.borrow(), part = space.borrow();
    for (int i = 0; i < branches.size(); i++) {
      part.combine(0, u, weights.get(i), 1);
      branches.get(i).transpose(part);
      sum.combineAsIs(i == 0 ? 0 : 1, part, space.ones, 1);
    }
    finish(u, sum, part);
  }

  private void finish(Wavefield u, Wavefield sum, Wavefield part) {
    u.take(sum);
    space.release(part);
    space.release(sum);
  }
}
