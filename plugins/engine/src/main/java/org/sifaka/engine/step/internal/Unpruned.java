package org.sifaka.engine.step.internal;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Workspace;

/**
 * A method without the shortcuts that change its result. It keeps every wavenumber, the full grid,
 * and every level's splitting correction and absorbing sides.
 *
 * @param exact the method itself
 */
public record Unpruned(Method exact) implements Method {
  @Override
  public DepthStep on(Workspace space) {
    space.keepEveryWavenumber();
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
