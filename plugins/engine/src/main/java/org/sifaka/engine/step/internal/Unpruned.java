package org.sifaka.engine.step.internal;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Workspace;

/**
 * A method whose waves stay on the full grid at every level.
 *
 * @param exact the method itself
 */
public record Unpruned(Method exact) implements Method {
  @Override
  public DepthStep on(Workspace space) {

    return exact.on(space);
  }

  @Override
  public int scratchFields() {
    return exact.scratchFields();
  }

  @Override
  public boolean averagesLaterally() {
    return exact.averagesLaterally();
  }

  @Override
  public boolean followsAnisotropy() {
    return exact.followsAnisotropy();
  }

  @Override
  public double worstGain(Medium medium, double frequency) {
    return exact.worstGain(medium, frequency);
  }
}
