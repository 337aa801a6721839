package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.wave.Workspace;

/**
 * dkz / dk along x or y, which is minus the tangent of the angle of a wave's ray. Traces on ground
 * of depth g(x) catch more of a wave that leans into the slope, and the Rayleigh integral weights
 * them by
 *
 * <pre>1 + (dg / dx) (dkz / dkx) + (dg / dy) (dkz / dky)</pre>
 *
 * It is odd in k, so its workspace must keep k and -k apart.
 */
final class RayTangent extends RockFilter {
  /** Rocks share a filter if their slownesses are within this of each other. */
  static final double ALIKE = 0.15;

  private final boolean alongY;

  /** kz a step further across the table, and a step less far. */
  private final float[] re, im, lessRe, lessIm;

  RayTangent(Workspace space, boolean alongY) {
    super(space, true);
    if (space.wavenumbers().isFolded()) {
      throw new IllegalStateException("sloping ground needs a workspace that keeps k and -k apart");
    }
    this.alongY = alongY;
    re = space.kernels.allocate(space.along.length);
    im = re.clone();
    lessRe = re.clone();
    lessIm = re.clone();
  }

  /** One for each lateral axis of a plane, x first. */
  static RayTangent[] ofEachAxis(Workspace space) {
    RayTangent[] tangents = new RayTangent[space.py > 1 ? 2 : 1];
    Arrays.setAll(tangents, axis -> new RayTangent(space, axis == 1));
    return tangents;
  }

  /** The slope that is used. Past 45 degrees it fades, since a wall or a well has no upper side. */
  static float bounded(double slope) {
    return (float) (Math.abs(slope) <= 1 ? slope : 1 / slope);
  }

  /** Differences over the plane's own step in k, which also keeps it finite at grazing. */
  @Override
  protected void build(int line) {
    float across = space.wavenumbers().across[line];
    float step =
        (float)
            (2 * Math.PI / (alongY ? space.py * space.plane.dy() : space.px * space.plane.dx()));
    boolean alongTable = alongY == space.wavenumbers().alongY;
    float shift = alongTable ? 0 : step;
    space.dispersion().verticalWavenumber(rock, across + shift, 1 / (2 * step), 0, re, im);
    space.dispersion().verticalWavenumber(rock, across - shift, 1 / (2 * step), 0, lessRe, lessIm);
    int rows = space.along.length, lanes = space.lanes;
    for (int j = 0; j < rows; j++) {
      int bin = j % 2 == 0 ? j / 2 : -(j + 1) / 2;
      int after = alongTable ? row(bin + 1) : j, before = alongTable ? row(bin - 1) : j;
      boolean inside = Math.max(after, before) < rows && (alongTable || line < space.px - 1);
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        table[2 * j * lanes + l] = inside ? re[after * lanes + l] - lessRe[before * lanes + l] : 0;
        table[2 * j * lanes + lanes + l] =
            inside ? im[after * lanes + l] - lessIm[before * lanes + l] : 0;
      }
    }
  }

  private static int row(int bin) {
    return bin >= 0 ? 2 * bin : -2 * bin - 1;
  }
}
