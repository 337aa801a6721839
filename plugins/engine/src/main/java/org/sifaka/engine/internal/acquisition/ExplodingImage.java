package org.sifaka.engine.internal.acquisition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Radiation;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.wave.LineAction;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * The reflectors of a zero-offset job. As a source term they all explode at time zero, which puts
 * the image's value at every frequency. The transpose is the imaging condition,
 *
 * <pre>image(x, z) = sum over w of Re u(x, z, w)</pre>
 *
 * @param levels the depths of the sweep, and the image row of each
 * @param radiation what gives an explosion its physical amplitude, if that is wanted
 * @param ground above which there are no reflectors, if it is not flat
 */
public record ExplodingImage(
    Levels levels, @Nullable Radiation radiation, @Nullable Topography ground) {
  /** The explosion of an image, which has a plane for each row. */
  public SourceTerm source(Volume image, Workspace space) {
    float[] plane = new float[image.planeSize()];
    return new SourceTerm() {
      @Override
      public boolean emitsOn(int level) {
        return levels.rows()[level] >= 0;
      }

      @Override
      public void emit(int level, LevelOperators here, Wavefield pressure) {
        image.read(levels.rows()[level], 0, plane, 0, plane.length);
        if (ground != null) {
          ground.mute(plane, levels, level);
        }
        pressure.clear();
        for (int iy = 0, nx = space.plane.nx(); iy < space.plane.ny(); iy++) {
          if (space.share().owns(iy + space.front)) {
            spread(plane, iy * nx, nx, pressure.samples(), pressure.at(0, iy), space.lanes);
          }
        }
        if (radiation != null) {
          radiation.at(here.slab().top()).apply(pressure);
        }
      }
    };
  }

  private static void spread(float[] plane, int from, int count, float[] rows, int at, int lanes) {
    for (int i = 0; i < count; i++) {
      Arrays.fill(rows, at + 2 * i * lanes, at + (2 * i + 1) * lanes, plane[from + i]);
    }
  }

  /** The imaging condition, which fills a share of the image and reports each level as it ends. */
  public Observer imaging(OrderedSum.Share share, Workspace space, Runnable progress) {
    TimeZero timeZero = new TimeZero(space);
    return new Observer() {
      @Override
      public void observe(int level, int experiment, Wave[] waves) {
        if (levels.rows()[level] < 0) {
          return;
        }
        timeZero.slice = share.slice(levels.rows()[level]);
        if (radiation == null) {
          waves[0].show(timeZero);
        } else {
          Wavefield pressure = waves[0].copyOfPressure();
          radiation.at(waves[0].operators().slab().top()).transpose(pressure);
          timeZero.apply(pressure);
          waves[0].release(pressure);
        }
      }

      @Override
      public void leave(int level) {
        if (ground != null && levels.rows()[level] >= 0) {
          ground.mute(timeZero.slice, levels, level);
        }
        progress.run();
      }
    };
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
    public void transpose(Wavefield u) {
      apply(u);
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
