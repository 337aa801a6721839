package org.sifaka.programs.checkpoint;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.solver.Lbfgs;
import org.sifaka.engine.internal.solver.Objective;

/**
 * The evaluations of an objective, in the format of a {@link Checkpoint}. A solver that is handed
 * them again goes the same way, so it needs no state of its own. Each is a plane: the value, the
 * squared length of the point, and the gradient. The length tells whether the solver still asks for
 * that point.
 */
public final class EvaluationLog implements AutoCloseable {
  private final Checkpoint file;
  private final long identity;
  private final Volume planes;
  private long count;

  EvaluationLog(Checkpoint file, long identity, Volume planes) throws IOException {
    this.file = file;
    this.identity = identity;
    this.planes = planes;
    file.checkRoom(planes);
    Checkpoint.State state = file.load(planes);
    count = state.pieces();
    if (count > 0 && state.fingerprint() != identity) {
      throw file.foreign();
    }
  }

  /** How many it holds. */
  public long count() {
    return count;
  }

  /**
   * An evaluation as it is kept, which is all that a solver may be told of it if a resumed run is
   * to have the same bits.
   */
  public static Objective.Value rounded(Objective.Value value) {
    return new Objective.Value(
        (float) value.value(),
        Arrays.stream(value.gradient()).map(slope -> (float) slope).toArray());
  }

  /** An evaluation, or null if it holds none at that point. */
  public Objective.@Nullable Value find(int index, double[] point) {
    if (index >= count) {
      return null;
    }
    float[] plane = new float[planes.planeSize()];
    planes.read(index, 0, plane, 0, plane.length);
    return Math.abs(plane[1] - Lbfgs.dot(point, point)) > 1e-5 * plane[1]
        ? null
        : new Objective.Value(
            plane[0], IntStream.range(2, plane.length).mapToDouble(i -> plane[i]).toArray());
  }

  /** Saves an evaluation, in place of it and all after it. */
  public void save(int index, double[] point, Objective.Value value) {
    float[] plane = new float[planes.planeSize()];
    plane[0] = (float) value.value();
    plane[1] = (float) Lbfgs.dot(point, point);
    for (int i = 2; i < plane.length; i++) {
      plane[i] = (float) value.gradient()[i - 2];
    }
    planes.write(index, 0, plane, 0, plane.length);
    count = index + 1L;
    file.save(new Checkpoint.State(identity, count), planes);
  }

  @Override
  public void close() {
    planes.close();
  }
}
