package org.sifaka.engine.internal.job;

import java.util.List;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.shot.Window;

/**
 * A piece of a prestack migration: experiments that share a window, and go down together so that
 * each level's operators are made once.
 */
public interface ShotPiece extends Piece {
  /** Their window. */
  Window window();

  /** How many there are. */
  int count();

  /** Its memory. */
  long bytes();

  /** Ties them to a job's grid. Whatever takes long is left to the threads of the sweeps. */
  List<Experiment> experiments(ShotJob job, Sweeps sweeps);
}
