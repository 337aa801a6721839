package org.sifaka.engine.internal.tomography;

import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Taper;

/** Takes from an image what is no reflector: its top, and its low vertical wavenumbers. */
final class ImageFilter {
  private final Grid grid;
  private final float[] ground;
  private final double top;
  private final Matrix lowCut;

  /** For ground at some depths, and a band whose middle is at some frequency. */
  ImageFilter(Grid grid, float[] ground, Setting setting, double frequency) {
    this.grid = grid;
    this.ground = ground;
    top = 0.65 * setting.wavelength();
    // The Gaussian falls to 1 / e at a fifth of a flat reflector's wavenumber.
    double deviation =
        setting.typical() / (0.4 * Math.sqrt(2) * Math.PI * frequency * grid.z().step());
    lowCut =
        new Matrix(
            grid.z().n(),
            grid.z().n(),
            (i, j) -> {
              double square = Math.pow((i - j) / deviation, 2);
              return (i == j ? 1 : 0)
                  - (square > 16
                      ? 0
                      : Math.exp(-square / 2) / (Math.sqrt(2 * Math.PI) * deviation));
            });
  }

  /** The filtered image, or else what the transpose makes of it. */
  Volume apply(Volume image, boolean transposed, Storage storage) {
    Volume filtered = storage.volume(image.planes(), image.planeSize());
    float[] plane = new float[image.planeSize()];
    for (int row = 0; row < image.planes(); row++) {
      float[] sum =
          lowCut.row(
              row,
              other -> {
                image.read(other, 0, plane, 0, plane.length);
                return transposed ? muted(plane, other) : plane;
              },
              plane.length);
      filtered.write(row, 0, transposed ? sum : muted(sum, row), 0, sum.length);
    }
    return filtered;
  }

  private float[] muted(float[] plane, int row) {
    double depth = grid.z().at(row);
    for (int i = 0; i < plane.length; i++) {
      plane[i] *= (float) Taper.ramp((depth - ground[i]) / top);
    }
    return plane;
  }
}
