package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.sifaka.engine.internal.job.ShotGroup;
import org.sifaka.engine.internal.job.ShotPiece;
import org.sifaka.engine.internal.run.Pieces;

/**
 * Consecutive shots with one window. They go down together, so each level's operator is made once.
 *
 * @param window their window
 * @param shots the shots
 */
public record Batch(Window window, List<Shot> shots) implements Serializable {

  /** Groups a stream of shots, looking one ahead. Shots that miss the image are left out. */
  public static Iterator<Batch> group(Iterator<Shot> shots, Survey survey) {
    return Pieces.map(
        ShotGroup.of(shots, survey.job(false)),
        group -> new Batch(group.window(), ((ShotGroup) group).shots()));
  }

  ShotPiece inner() {
    return new ShotGroup(window, shots);
  }
}
