package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/** One block of frequencies of some {@link Spectra}, with a trace for each position of a plane. */
public final class SpectraBlock implements SourceTerm, Observer {
  private final Spectra spectra;
  private final int block;
  private final Workspace space;
  private final float[] buffer;
  private int given;

  /**
   * As a source term it is a wavefield given on the first level, and as an observer it records one
   * there.
   */
  public SpectraBlock(Spectra spectra, int block, Workspace space) {
    this.spectra = spectra;
    this.block = block;
    this.space = space;
    buffer = Spectra.buffer(space.plane.nx());
  }

  /** Has it given on another level instead. */
  public SpectraBlock on(int level) {
    given = level;
    return this;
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

  @Override
  public void observe(int level, int experiment, Wave[] waves) {
    if (level == given) {
      record(waves[0]);
    }
  }

  @Override
  public boolean emitsOn(int level) {
    return level == given;
  }

  @Override
  public void emit(int level, LevelOperators here, Wavefield pressure) {
    load(pressure);
  }
}
