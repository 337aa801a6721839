package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * The image, {@code sum over w of Re(S* R)}, or else the illumination, {@code sum over w of |S|^2}.
 *
 * @param isIllumination which of the two
 */
public record ZeroLag(boolean isIllumination) implements ImagingCondition {
  @Override
  public int traces(Grid image) {
    return image.traces();
  }

  @Override
  public int position(int trace) {
    return trace;
  }

  @Override
  public int[] runs(ImageWindow window) {
    return window.runs();
  }

  @Override
  public Correlator start(Workspace space, ImageWindow window) {
    int nx = space.plane.nx(), ny = space.plane.ny();
    float[] table = space.kernels.allocate((long) nx * ny), cells = new float[nx * ny];
    return new Correlator() {
      @Override
      public void add(Wavefield source, Wavefield receivers) {
        float[] s = source.samples(), r = receivers.samples();
        for (int iy = 0; iy < ny; iy++) {
          space.kernels.correlate(
              table,
              iy * nx,
              s,
              source.at(0, iy),
              space.row,
              r,
              receivers.at(0, iy),
              isIllumination ? 1 : -1,
              nx);
        }
      }

      @Override
      public void moveTo(float[] slice, int at) {
        space.kernels.sumLanes(table, ORIGIN, space.lanes, cells, 0, cells.length);
        Arrays.fill(table, 0);
        window.toImage(cells, slice, at);
      }
    };
  }
}
