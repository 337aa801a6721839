package org.sifaka.programs.checkpoint;

import java.io.IOException;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.solver.ConjugateGradients;
import org.sifaka.engine.internal.volume.Volumes;

/**
 * A least-squares job after each iteration, in the format of a {@link Checkpoint}. Its pieces are
 * iterations. Its planes are the image, the direction of search, and then numbers as triples of
 * floats: the squared gradient, the squared damping, and each iteration's residual.
 */
public final class SolverCheckpoint {
  /** A file, the identity that it holds, and the iterations that it has room for. */
  record Stored(Checkpoint file, long identity, int iterations) {}

  private final Stored from;
  private final Stored to;
  private final Grid grid;

  /** One that is read from a file, and saved to the same or another. */
  SolverCheckpoint(Stored from, Stored to, Grid grid) {
    this.from = from;
    this.to = to;
    this.grid = grid;
  }

  private Volume blank(Stored place, Storage storage) {
    return storage.volume(
        2 * grid.z().n() + (3 * (place.iterations + 2) - 1) / grid.traces() + 1, grid.traces());
  }

  /** Resumes a solver and the residuals so far, and returns the iterations that are done. */
  public int resume(ConjugateGradients solver, double[] residuals, Storage storage)
      throws IOException {
    try (Volume stored = blank(from, storage)) {
      to.file.checkRoom(stored);
      Checkpoint.State state = from.file.load(stored);
      if (state.pieces() == 0) {
        return 0;
      }
      if (state.fingerprint() != from.identity
          || state.pieces() < 0
          || state.pieces() > from.iterations) {
        throw from.file.foreign();
      }
      int nz = grid.z().n();
      Volume image = storage.volume(nz, grid.traces()),
          direction = storage.volume(nz, grid.traces());
      Volumes.copy(stored, 0, image, 0, nz);
      Volumes.copy(stored, nz, direction, 0, nz);
      for (int i = 0; i < state.pieces(); i++) {
        residuals[i] = number(stored, 2 * nz, i + 2);
      }
      solver.resume(
          new ConjugateGradients.State(
              image, direction, number(stored, 2 * nz, 0), number(stored, 2 * nz, 1)));
      return (int) state.pieces();
    }
  }

  /** Saves a solver after {@code done} iterations. */
  public void save(ConjugateGradients solver, double[] residuals, int done, Storage storage)
      throws IOException {
    ConjugateGradients.State state = solver.state();
    int nz = grid.z().n();
    try (Volume stored = blank(to, storage)) {
      Volumes.copy(state.image(), 0, stored, 0, nz);
      Volumes.copy(state.direction(), 0, stored, nz, nz);
      for (int i = 0; i < done + 2; i++) {
        long bits =
            Double.doubleToLongBits(
                i == 0
                    ? state.gradientSquared()
                    : i == 1 ? state.lambdaSquared() : residuals[i - 2]);
        for (int at = 3 * i; at < 3 * i + 3; at++, bits >>>= 22) {
          stored.write(
              2 * nz + at / grid.traces(),
              at % grid.traces(),
              new float[] {(float) (bits & 0x3fffff)},
              0,
              1);
        }
      }
      to.file.save(new Checkpoint.State(to.identity, done), stored);
    }
  }

  /**
   * Each of a number's three floats is a whole number that holds 22 of its bits, the lowest first.
   */
  private static double number(Volume stored, int firstPlane, int index) {
    long bits = 0;
    float[] part = new float[1];
    for (int at = 3 * index + 2; at >= 3 * index; at--) {
      stored.read(firstPlane + at / stored.planeSize(), at % stored.planeSize(), part, 0, 1);
      bits = bits << 22 | (long) part[0];
    }
    return Double.longBitsToDouble(bits);
  }
}
