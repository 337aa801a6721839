package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/** One block of frequencies of some {@link Spectra}, with a trace for each position of a plane. */
public final class SpectraBlock {
  private final Spectra spectra;
  private final int block;
  private final Workspace space;
  private final float[] buffer;

  /** For the wavefields of a workspace. */
  public SpectraBlock(Spectra spectra, int block, Workspace space) {
    this.spectra = spectra;
    this.block = block;
    this.space = space;
    buffer = Spectra.buffer(space.plane.nx());
  }

  /** Sets a wavefield to it. */
  public void load(Wavefield u) {
    u.clear();
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      if (space.share().owns(iy + space.front)) {
        spectra.read(block, space.lanes, iy * space.plane.nx(), u.samples(), u.at(0, iy), buffer);
      }
    }
  }

  /** Sets it to a wavefield. */
  public void store(Wavefield u) {
    float[] samples = u.samples();
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      if (space.share().owns(iy + space.front)) {
        spectra.write(block, space.lanes, iy * space.plane.nx(), samples, u.at(0, iy), buffer);
      }
    }
  }

  /** Sets it to a wave's pressure. */
  public void record(Wave wave) {
    Wavefield pressure = wave.fullPressure();
    store(pressure);
    wave.release(pressure);
  }
}
