package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Radiation;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.LineAction;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LineReader;

/**
 * The reflectors of a zero-offset job. As a source term they all explode at time zero, which puts
 * the image's value at every frequency. The transpose is the imaging condition,
 *
 * <pre>image(x, z) = sum over w of Re u(x, z, w)</pre>
 *
 * @param levels the depths of the sweep, and the image row of each
 * @param radiation what gives an explosion its physical amplitude on a grid, if that is wanted
 * @param ground above which there are no reflectors, if it is not flat
 */
public record ExplodingReflectors(
    Levels levels,
    @Nullable Function<Workspace, Radiation> radiation,
    @Nullable Topography ground) {
  /** The explosion of an image, which has a plane for each row, for a sweep that goes up. */
  public SourceTerm source(Volume image, Workspace full) {
    return new Explosion(image, full);
  }

  /**
   * What fills a share of a sum with the image of a wave that goes down. Of threads that share a
   * plane, the first does that for all.
   */
  public Observer imaging(OrderedSum.Share share, Workspace full) {
    if (full.share().rank == 0) {
      share.open();
    }
    return new TimeZero(full, share);
  }

  private void mute(float[] plane, int level) {
    if (ground != null) {
      ground.mute(plane, levels, level);
    }
  }

  /** What works line by line on the grid of the present level. */
  private abstract class OnGrid {
    Workspace space;

    /** The image on that grid. */
    float[] cells = {};

    private @Nullable Radiation radiating;

    OnGrid(Workspace full) {
      space = full;
    }

    /** Comes to a level, and returns what gives an explosion there its amplitude. */
    final @Nullable Operator arrive(LevelOperators here) {
      if (radiation != null && (radiating == null || !here.space().equals(space))) {
        radiating = radiation.apply(here.space());
      }
      space = here.space();
      return radiating == null ? null : radiating.at(here.slab().top());
    }
  }

  /** Sets the real part of every frequency to the image. */
  private final class Explosion extends OnGrid
      implements SourceTerm, Operator, LineAction, ImageReader.Source {
    private final Volume image;
    private final ImageReader reader;
    private final Chain chain = new Chain();

    /** A line of rows that are 1 + 0 i. */
    private final float[] units;

    Explosion(Volume image, Workspace full) {
      super(full);
      this.image = image;
      reader = new ImageReader(full, levels, this);
      units = full.kernels.allocate(2L * full.px);
      for (int at = ORIGIN; at < units.length; at += full.row) {
        Arrays.fill(units, at, at + full.lanes, 1);
      }
    }

    @Override
    public boolean emitsOn(int level) {
      return levels.rows()[level] >= 0;
    }

    @Override
    public boolean followsGrid() {
      return true;
    }

    @Override
    public void read(int level, float[] plane) {
      image.read(levels.rows()[level], 0, plane, 0, plane.length);
      mute(plane, level);
    }

    @Override
    public void emit(int level, LevelOperators here, Wavefield pressure) {
      Operator radiate = arrive(here);
      cells = reader.on(level, space);
      pressure.clear();
      chain.clear().then(this);
      (radiate == null ? chain : chain.then(radiate)).apply(pressure);
    }

    @Override
    public void apply(Wavefield u) {
      u.eachLine(this);
    }

    @Override
    public void transpose(Wavefield u) {
      apply(u);
    }

    @Override
    public void on(float[] rows, int at, int line) {
      int iy = line - space.front, nx = space.plane.nx();
      if (iy >= 0 && iy < space.plane.ny()) {
        space.kernels.combine(
            rows, at + space.left * space.row, 0, units, ORIGIN, cells, iy * nx, nx);
      }
    }
  }

  /** Leaves a wavefield as it is, and the sum of its real parts in the image. */
  private final class TimeZero extends OnGrid implements Observer, LineReader, ImageWriter.Sink {
    private final ImageWriter writer;
    private final OrderedSum.Share share;

    TimeZero(Workspace full, OrderedSum.Share share) {
      super(full);
      this.share = share;

      writer = new ImageWriter(full, this);
    }

    @Override
    public void observe(int level, int experiment, Wave[] waves) {
      if (levels.rows()[level] < 0) {
        return;
      }
      Operator radiate = arrive(waves[0].operators());
      cells = writer.begin(space);
      if (radiate == null) {
        waves[0].show(waves[0], this);
      } else {
        Wavefield pressure = waves[0].copyOfPressure();
        radiate.transpose(pressure);
        pressure.applyWith(pressure, this, new Chain());
        waves[0].release(pressure);
      }
    }

    @Override
    public void read(float[] rows, float[] same, int at, int line) {
      int nx = space.plane.nx();
      space.kernels.sumLanes(
          rows, at + space.left * space.row, space.row, cells, (line - space.front) * nx, nx);
    }

    @Override
    public void leave(int level) {
      if (levels.rows()[level] >= 0) {
        writer.end(level);
      }
    }

    @Override
    public void end() {
      writer.flush();
      if (space.share().rank == 0) {
        share.finish();
      }
    }

    @Override
    public void accept(int level, float[] plane) {
      float[] slice = share.slice(levels.rows()[level]);
      System.arraycopy(plane, 0, slice, 0, slice.length);
      mute(slice, level);
    }
  }
}
