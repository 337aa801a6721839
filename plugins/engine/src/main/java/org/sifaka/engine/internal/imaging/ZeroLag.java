package org.sifaka.engine.internal.imaging;

import java.util.function.IntFunction;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.wave.Workspace;

/** The image, {@code m = sum over w of Re(S* R)}. Its transpose sends {@code m S*} up. */
public record ZeroLag() implements ImagingCondition {
  @Override
  public Correlator correlator(Workspace full, ImageWindow window, IntFunction<float[]> slices) {
    return new CellProducts(full, window, slices, false);
  }

  @Override
  public Scatterer scatterer(
      Workspace full, ImageWindow window, Levels levels, IntFunction<float[]> slices) {
    ImageReader image =
        new ImageReader(
            full, levels, (level, cells) -> window.fromImage(slices.apply(level), cells));
    return (level, space, pressure) -> {
      float[] reflectivity = image.on(level, space), samples = pressure.samples();
      for (int iy = 0, nx = space.plane.nx(); iy < space.plane.ny(); iy++) {
        space.kernels.combine(
            samples, pressure.at(0, iy), 0, samples, pressure.at(0, iy), reflectivity, iy * nx, nx);
      }
    };
  }
}
