package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.internal.job.ShotMigration;

/**
 * Consecutive shots with one window. They go down together, so each level's operator is made once.
 *
 * @param window their window
 * @param shots the shots
 */
public record Batch(Window window, List<Shot> shots) implements Serializable {

  /** Groups a stream of shots, looking one ahead. Shots that miss the image are left out. */
  public static Iterator<Batch> group(Iterator<Shot> shots, Survey survey) {
    return new Grouping(shots, survey);
  }

  private static final class Grouping implements Iterator<Batch> {
    private final Iterator<Shot> shots;
    private final Survey survey;
    private @Nullable Batch ahead;

    Grouping(Iterator<Shot> shots, Survey survey) {
      this.shots = shots;
      this.survey = survey;
    }

    private @Nullable Batch peek() {
      while (ahead == null && shots.hasNext()) {
        Shot shot = shots.next();
        Window window = survey.window(shot.spread());
        ahead = window == null ? null : new Batch(window, new ArrayList<>(List.of(shot)));
      }
      return ahead;
    }

    @Override
    public boolean hasNext() {
      return peek() != null;
    }

    @Override
    public Batch next() {
      Batch batch = peek();
      if (batch == null) {
        throw new NoSuchElementException();
      }
      ahead = null;
      // In 3-D the tables last for one line only, so there is nothing to share.
      while (survey.grid().y().n() == 1 && batch.shots.size() < ShotMigration.MOST_SHOTS) {
        Batch more = peek();
        if (more == null || !more.window.isSame(batch.window)) {
          break;
        }
        batch.shots.addAll(more.shots);
        ahead = null;
      }
      return batch;
    }
  }
}
