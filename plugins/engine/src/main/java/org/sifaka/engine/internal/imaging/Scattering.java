package org.sifaka.engine.internal.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Replay;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * The transpose of an {@link ImageSum}: what an image, and any gathers, send up when a source's
 * wave meets them. For one thread and one block.
 */
public final class Scattering {
  private final List<ImagingCondition.Scatterer> scatterers = new ArrayList<>();
  private final int[] rows;

  /** For a volume that has the shape of {@link Imaging#blank}. */
  public Scattering(
      Imaging imaging, Volume image, ImageWindow window, Levels levels, Workspace full) {
    rows = levels.rows();
    for (int p : imaging.indices(ImagingCondition.class)) {
      int[] runs = imaging.runs(p, window);
      float[] slice = new float[Imaging.sliceLength(runs)];
      IntFunction<float[]> slices =
          level -> {
            for (int r = 0; r < runs.length; r += 3) {
              image.read(rows[level], runs[r + 1], slice, runs[r], runs[r + 2]);
            }
            return slice;
          };
      scatterers.add(
          ((ImagingCondition) imaging.products().get(p)).scatterer(full, window, levels, slices));
    }
  }

  /** A source term for each imaging condition, from the source of one experiment. */
  public SourceTerm[] of(Replay sources, int experiment) {
    SourceTerm[] terms = new SourceTerm[scatterers.size()];
    for (int c = 0; c < terms.length; c++) {
      terms[c] = new Term(scatterers.get(c), sources, experiment, rows);
    }
    return terms;
  }

  private record Term(
      ImagingCondition.Scatterer scatterer, Replay sources, int experiment, int[] rows)
      implements SourceTerm {
    @Override
    public boolean emitsOn(int level) {
      return rows[level] >= 0;
    }

    @Override
    public boolean followsGrid() {
      return true;
    }

    @Override
    public void emit(int level, LevelOperators here, Wavefield pressure) {
      sources.recall(experiment, level, here.space(), pressure);
      scatterer.scatter(level, here.space(), pressure);
    }
  }
}
