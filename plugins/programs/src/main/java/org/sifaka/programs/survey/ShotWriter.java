package org.sifaka.programs.survey;

import java.util.function.Function;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.input.Sink;
import org.sifaka.rsf.RsfOutput;

/**
 * Puts modelled shots in a file's order of traces. A trace that is dead, or of no shot, is zeros.
 */
public final class ShotWriter {
  private ShotWriter() {}

  /** Models and writes every shot. */
  public static void write(
      Geometry geometry,
      int nt,
      Function<Spread, Volume> model,
      Storage storage,
      RsfOutput output) {
    float[] trace = new float[nt], zeros = new float[nt];
    try (Volume spool = geometry.isSorted() ? null : storage.volume(geometry.traceCount(), nt)) {
      int written = 0;
      for (int shot = 0; shot < geometry.shots(); shot++) {
        Volume traces = model.apply(geometry.spread(shot));
        int[] places = geometry.traces(shot);
        for (int r = 0; r < places.length; r++) {
          traces.read(r, 0, trace, 0, nt);
          float[] samples = geometry.isDead(places[r]) ? zeros : trace;
          if (spool != null) {
            spool.write(places[r], 0, samples, 0, nt);
          }
          for (; spool == null && written <= places[r]; written++) {
            Sink.trace(written == places[r] ? samples : zeros, false, output);
          }
        }
      }
      for (; spool == null && written < geometry.traceCount(); written++) {
        output.write(zeros);
      }
      if (spool != null) {
        Sink.traces(spool, output);
      }
    }
  }
}
