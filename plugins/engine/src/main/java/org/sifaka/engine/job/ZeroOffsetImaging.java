package org.sifaka.engine.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.LineAction;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * The image as a sum over chunks of frequencies: {@code image(z) = sum Re u(z, w)}.
 *
 * @param physics how the wavefield is continued
 * @param medium what it goes through
 * @param grid the image's grid
 * @param frequencies all the chunks' frequencies
 */
public record ZeroOffsetImaging(Physics physics, Medium medium, Grid grid, Frequencies frequencies)
    implements Summation<ZeroOffsetImaging.Chunk> {

  /** A thread with fewer lines than this would spend its time on what a team cannot share. */
  private static final int LEAST_LINES = 8;

  /**
   * Sixteen frequencies of every trace. Only those are serialised.
   *
   * @param index the chunk's place in the band
   * @param spectra where it is kept
   * @param plane its plane there
   */
  public record Chunk(int index, Spectra spectra, int plane) implements Serializable {
    private Object writeReplace() {
      return spectra.chunks().planes() == 1 ? this : new Chunk(index, spectra.chunk(plane), 0);
    }
  }

  /** The chunks of some spectra, in order. */
  public Iterator<Chunk> pieces(Spectra spectra) {
    List<Chunk> chunks = new ArrayList<>();
    for (int index = 0; index < spectra.chunks().planes(); index++) {
      chunks.add(new Chunk(index, spectra, index));
    }
    return chunks.iterator();
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(grid.z().n(), grid.traces());
  }

  @Override
  public double weight(Chunk piece) {
    return 1.0 / frequencies.blocks(MAX_LANES);
  }

  @Override
  public long bytes(Chunk piece) {
    return (long) Float.BYTES * piece.spectra().chunks().planeSize();
  }

  @Override
  public void add(Iterator<Chunk> pieces, Volume image, Resources resources) {
    int lanes = resources.kernels().lanes(), perChunk = MAX_LANES / lanes;
    int blocks = frequencies.blocks(lanes);
    Listener listener = resources.listener();
    OrderedSum sum = new OrderedSum(image);
    try (Crew crew =
        new Crew(resources, physics, medium, ZeroOffset.threadBytes(physics, grid, lanes))) {
      while (pieces.hasNext()) {
        Chunk chunk = pieces.next();
        int first = chunk.index * perChunk;
        for (int part = 0; part < Math.min(perChunk, blocks - first); part++) {
          int block = first + part, stored = chunk.plane * perChunk + part;
          List<Consumer<Extrapolator>> team = new ArrayList<>();
          while (team.size() < teamSize(block, blocks, crew.workers().count())) {
            // Each thread of a team fills its own lines of a slice, and adds zeros for the rest.
            OrderedSum.Share share = sum.next(grid.traces(), new int[] {0, 0, grid.traces()});
            team.add(
                extrapolator -> {
                  extrapolator.start(frequencies, block, 0, 0);
                  descend(extrapolator, extrapolator.load(chunk.spectra, stored), share, listener);
                });
          }
          crew.submitTeam(new Plane(grid.x(), grid.y()), team);
        }
      }
      crew.workers().drain();
    }
  }

  /** In 3-D, a last round with fewer blocks than threads gives each block several. */
  private int teamSize(int block, int blocks, int threads) {
    int left = blocks % threads;
    return block < blocks - left
        ? 1
        : Math.max(1, Math.min(threads / left, grid.y().n() / LEAST_LINES));
  }

  private void descend(
      Extrapolator extrapolator, Wavefield u, OrderedSum.Share share, Listener listener) {
    Workspace space = extrapolator.space();
    Extrapolator.Course course = extrapolator.course(Passage.RETRACED);
    Levels levels = medium.levels();
    Wavefield spare = physics.rule() == AmplitudeRule.NONE ? u : space.borrow();
    TimeZero timeZero = new TimeZero(space);
    Chain chain = new Chain();
    share.open();
    for (int level = 0; level < levels.count(); level++) {
      extrapolator.moveTo(level);
      if (level == 0) {
        course.enter().apply(u);
      }
      // In one chain with the step, imaging needs no sweep of its own.
      chain.clear();
      if (levels.rows()[level] >= 0) {
        timeZero.slice = share.slice(levels.rows()[level]);
        if (course.leave().isEmpty()) {
          chain.then(timeZero);
        } else {
          timeZero.apply(course.pressure(u, spare));
        }
      }
      if (level + 1 < levels.count()) {
        chain.then(course.across());
      }
      chain.apply(u);
      listener.advance(1.0 / levels.count() / frequencies.blocks(space.lanes) / space.seat.size);
    }
    share.finish();
    space.release(u);
    if (spare != u) {
      space.release(spare);
    }
  }

  /** Leaves a wavefield as it is, and the sum of its real parts in a slice of the image. */
  private static final class TimeZero implements Operator, LineAction {
    private final Workspace space;
    private float[] slice = {};

    TimeZero(Workspace space) {
      this.space = space;
    }

    @Override
    public void apply(Wavefield u) {
      u.eachLine(this);
    }

    @Override
    public void on(float[] rows, int at, int line) {
      int iy = line - space.front, nx = space.plane.nx();
      if (iy >= 0 && iy < space.plane.ny()) {
        space.kernels.sumLanes(rows, at + space.left * space.row, space.row, slice, iy * nx, nx);
      }
    }
  }
}
