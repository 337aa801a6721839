package org.sifaka.engine.step;

import org.sifaka.engine.wave.Workspace;

/** Gazdag's phase shift, exact for v(z): the split step in a medium averaged in slowness. */
public record PhaseShift() implements Method {
  @Override
  public DepthStep on(Workspace space) {
    return new SplitStep().on(space);
  }

  @Override
  public boolean isPhaseShiftInUniformRock() {
    return true;
  }

  @Override
  public boolean averagesLaterally() {
    return true;
  }

  @Override
  public boolean followsAnisotropy() {
    return true;
  }
}
