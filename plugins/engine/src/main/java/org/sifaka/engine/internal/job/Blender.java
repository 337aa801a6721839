package org.sifaka.engine.internal.job;

import static org.sifaka.engine.internal.job.SectionTransform.ROW;
import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/**
 * Adds a few shots at a time to the records of plane waves. Threads take whole plane waves, so each
 * sum keeps its order.
 */
final class Blender {

  /** Shots are held until they have this many traces, which makes each task worth handing over. */
  private static final int TRACES = 1000;

  /**
   * A shot's weighted spectra d, for each chunk, laid out so that d conj(c) is {@code straight Re c
   * + crossed Im c} float by float. The compiler turns such a loop into vectors.
   */
  private record Held(int source, int[] places, float[][] straight, float[][] crossed) {}

  private final Frequencies frequencies;
  private final List<Spectra> codes;
  private final List<Spectra> records;
  private final Kernels kernels;
  private final Workers workers;
  private final List<Held> held = new ArrayList<>();
  private int traces;

  Blender(
      Frequencies frequencies,
      List<Spectra> codes,
      List<Spectra> records,
      Kernels kernels,
      Workers workers) {
    this.frequencies = frequencies;
    this.codes = codes;
    this.records = records;
    this.kernels = kernels;
    this.workers = workers;
  }

  /** Takes the traces of one source, with the weight and the station of each. */
  void add(int source, Volume data, float[] weights, int[] places) {
    int chunks = frequencies.blocks(MAX_LANES);
    Held shot = new Held(source, places, new float[chunks][], new float[chunks][]);
    workers.submit(() -> transform(data, weights, shot));
    held.add(shot);
    traces += places.length;
    if (traces >= TRACES) {
      flush();
    }
  }

  private void transform(Volume data, float[] weights, Held shot) {
    Spectra spectra = Spectra.zeros(frequencies, weights.length, Storage.MEMORY);
    new TimeTransform(kernels, frequencies).forward(data, spectra, 0);
    for (int chunk = 0; chunk < shot.straight.length; chunk++) {
      float[] straight = Spectra.buffer(weights.length), crossed = straight.clone();
      spectra.chunks().read(chunk, 0, straight, 0, straight.length);
      for (int r = 0; r < weights.length; r++) {
        for (int i = r * ROW; i < r * ROW + MAX_LANES; i++) {
          straight[i] *= weights[r];
          straight[i + MAX_LANES] *= weights[r];
          crossed[i] = straight[i + MAX_LANES];
          crossed[i + MAX_LANES] = -straight[i];
        }
      }
      shot.straight[chunk] = straight;
      shot.crossed[chunk] = crossed;
    }
  }

  /** Blends the shots that are held. */
  void flush() {
    workers.drain();
    int longest = held.stream().mapToInt(shot -> shot.places.length).max().orElse(0);
    for (int w = 0; w < workers.count(); w++) {
      int first = w;
      workers.submit(
          () -> {
            float[][] scratch = new float[3][longest * ROW];
            for (int p = first; p < codes.size(); p += workers.count()) {
              for (int chunk = 0; chunk < frequencies.blocks(MAX_LANES); chunk++) {
                for (Held shot : held) {
                  blend(shot, p, chunk, scratch[0], scratch[1], scratch[2]);
                }
              }
            }
          });
    }
    workers.drain();
    held.clear();
    traces = 0;
  }

  private void blend(Held shot, int p, int chunk, float[] re, float[] im, float[] sum) {
    int[] places = shot.places;
    repeat(codes.get(p).chunks(), chunk, shot.source * ROW, re);
    repeat(codes.get(p).chunks(), chunk, shot.source * ROW + MAX_LANES, im);
    Volume record = records.get(p).chunks();
    for (int from = 0, to = 1; to <= places.length; to++) {
      if (to == places.length || places[to] != places[to - 1] + 1) {
        record.read(chunk, places[from] * ROW, sum, from * ROW, (to - from) * ROW);
        accumulate(sum, shot.straight[chunk], re, shot.crossed[chunk], im, from * ROW, to * ROW);
        record.write(chunk, places[from] * ROW, sum, from * ROW, (to - from) * ROW);
        from = to;
      }
    }
  }

  /** Fills an array with copies of one part of a code. */
  private static void repeat(Volume code, int chunk, int at, float[] target) {
    code.read(chunk, at, target, 0, MAX_LANES);
    for (int n = MAX_LANES; n < target.length; n *= 2) {
      System.arraycopy(target, 0, target, n, Math.min(n, target.length - n));
    }
  }

  private static void accumulate(
      float[] sum, float[] a, float[] re, float[] b, float[] im, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += a[i] * re[i] + b[i] * im[i];
    }
  }
}
