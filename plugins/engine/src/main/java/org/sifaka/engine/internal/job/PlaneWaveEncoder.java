package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Screen;

/**
 * Blends each line of shots into N plane waves. Plane wave j delays the shot at x by p_j x, in its
 * source and its data alike, which at the wavenumber k_j = w p_j is the code
 *
 * <pre>c = sqrt(dk dx / 2 pi) exp(-i k_j x)</pre>
 *
 * with dx the length that the shot stands for. Summed over j, the products of two shots' codes tend
 * to 1 for a shot with itself and 0 for any other, so the image has the strength of the shots'. The
 * step dk is never more than the shots' own spacing can tell apart.
 */
public final class PlaneWaveEncoder implements Iterator<ShotPiece> {
  /** Receivers that round alike to this share of a cell are one station. */
  private static final double STATION = 1.0 / 16;

  private final ShotJob job;
  private final List<Spread> spreads;
  private final int wanted;
  private final double greatestP;
  private final Resources resources;
  private final List<int[]> lines = new ArrayList<>();
  private final Deque<PlaneWaves> ready = new ArrayDeque<>();

  private Iterator<Shot> shots = Collections.emptyIterator();
  private int line;

  /**
   * For shots in order of their lines. With NaN for the greatest ray parameter, the model gives it.
   */
  public PlaneWaveEncoder(
      ShotJob job, List<Spread> spreads, int wanted, double greatestP, Resources resources) {
    this.job = job;
    this.spreads = spreads;
    this.wanted = wanted;
    this.greatestP = Double.isNaN(greatestP) ? usualP(job.down(), spreads) : greatestP;
    this.resources = resources;
    Sampling y = job.up().y();
    double lineY = Double.NaN;
    for (int s = 0; s < spreads.size(); s++) {
      double at = y.n() == 1 ? 0 : spreads.get(s).source().y();
      if (!(Math.abs(at - lineY) < y.spacing() / 2)) {
        lines.add(new int[] {s, s});
        lineY = at;
      }
      lines.get(lines.size() - 1)[1]++;
    }
  }

  /**
   * The ray parameter of a wave at 64 degrees in the mean slowness of the model's top quarter, or
   * at 53 degrees under the source where that is slowest, if that is more.
   */
  public static double usualP(Medium medium, List<Spread> spreads) {
    float[] plane = new float[medium.slowness().planeSize()], columns = plane.clone();
    int levels = 1 + medium.levels().count() / 4;
    double mean = 0, slowest = 0;
    for (int level = 0; level < levels; level++) {
      medium.slowness().read(level, 0, plane, 0, plane.length);
      mean += Screen.mean(plane) / levels;
      for (int i = 0; i < plane.length; i++) {
        columns[i] += plane[i] / levels;
      }
    }
    for (Spread spread : spreads) {
      slowest =
          Math.max(
              slowest, columns[Media.nearest(medium, spread.source().x(), spread.source().y())]);
    }
    return Math.max(0.9 * mean, 0.8 * slowest);
  }

  /** Takes the shots' data, in the order of the spreads. */
  public Plan<ShotPiece> of(Iterator<Shot> data) {
    shots = data;
    int together = together(job.up().x().n(), job.up().y().n());
    return new Plan<>(
        this,
        lines.stream()
            .mapToInt(range -> (Math.min(wanted, range[1] - range[0]) - 1) / together + 1)
            .sum());
  }

  /** Wavefields as wide as a line soon outgrow the cache, so only a few go down together. */
  private static int together(int nx, int ny) {
    return ny > 1 ? 1 : Math.max(1, Math.min(ShotJob.MOST_SHOTS, 6000 / nx));
  }

  /** The number of plane waves in all. A line of fewer shots has one for each. */
  public int count() {
    return lines.stream().mapToInt(range -> Math.min(wanted, range[1] - range[0])).sum();
  }

  /** The greatest ray parameter. */
  public double greatestP() {
    return greatestP;
  }

  /**
   * How many plane waves keep shots from mixing. Codes repeat at a distance N / (2 p f), which must
   * exceed the line, or else the width that one shot lights, at most of the wavelet's frequencies.
   */
  public int needed() {

    double
        frequency =
            Math.min(
                job.frequencies().band().high(),
                job.wavelet().band(0.2, job.frequencies().band().end()).high()),
        most = 0;
    for (int[] range : lines) {
      Spread middle = spreads.get((range[0] + range[1]) / 2);
      Range sources =
          IntStream.range(range[0], range[1])
              .mapToObj(s -> Range.at(spreads.get(s).source().x()))
              .reduce(Range::with)
              .orElseThrow();
      double lit = middle.extent().x().length() + job.grid().z().range().length() / 2;
      most =
          Math.max(
              most,
              Math.min(
                  range[1] - range[0],
                  2 * greatestP * frequency * Math.min(sources.length(), lit)));
    }
    return (int) Math.ceil(most);
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && line < lines.size()) {
      encode(lines.get(line)[0], lines.get(line)[1]);
      line++;
    }
    return !ready.isEmpty();
  }

  @Override
  public PlaneWaves next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private List<Long> key(Position at) {
    Medium medium = job.up();
    return List.of(
        Math.round(medium.x().index(at.x()) / STATION),
        medium.y().n() == 1 ? 0 : Math.round(medium.y().index(at.y()) / STATION),
        Math.round(at.z() / medium.x().spacing() / STATION));
  }

  private void encode(int first, int end) {
    Map<List<Long>, Integer> index = new HashMap<>();
    List<Position> sources = new ArrayList<>(), stations = new ArrayList<>();
    for (int s = first; s < end; s++) {
      Spread spread = spreads.get(s);
      sources.add(spread.source());
      for (Position receiver : spread.receivers()) {
        if (index.putIfAbsent(key(receiver), stations.size()) == null) {
          stations.add(receiver);
        }
      }
    }
    Window window =
        job.window(
            new Spread(
                sources.get(0), Stream.concat(sources.stream(), stations.stream()).toList()));
    Frequencies frequencies = job.frequencies();
    int count = Math.min(wanted, end - first);
    List<Spectra> codes = new ArrayList<>(), records = new ArrayList<>();
    float[] cells = Coverage.cells(sources, job.up().x(), Sampling.POINT);
    long scratch =
        Float.BYTES
            * MAX_LANES
            * (6L * spreads.get(first).receivers().size() + 2L * frequencies.period());
    try (Workers workers = resources.workers(scratch)) {
      for (int p = 0; p < count; p++) {
        Spectra code = Spectra.zeros(frequencies, cells.length, Storage.MEMORY);
        int wave = p;
        workers.submit(() -> fill(code, wave, count, sources, cells));
        codes.add(code);
        records.add(Spectra.zeros(frequencies, stations.size(), resources.storage()));
      }
      Blender blender = new Blender(frequencies, codes, records, resources.kernels(), workers);
      for (int s = 0; s < sources.size(); s++) {
        Shot shot = shots.next();
        List<Position> receivers = shot.spread().receivers();
        blender.add(
            s,
            job.muted(shot),
            Coverage.cells(receivers, job.up().x(), job.up().y()),
            receivers.stream()
                .mapToInt(at -> Objects.requireNonNull(index.get(key(at))))
                .toArray());
      }
      blender.flush();
    }
    int together = window == null ? 1 : together(window.x().n(), window.y().n());
    for (int p = 0; window != null && p < count; p += together) {
      int to = Math.min(count, p + together);
      ready.add(
          new PlaneWaves(
              window,
              sources,
              stations,
              new ArrayList<>(codes.subList(p, to)),
              new ArrayList<>(records.subList(p, to))));
    }
    if (window == null) {
      records.forEach(Spectra::close);
    }
  }

  /** The code of plane wave p. It is the conjugate, since a source is carried as its conjugate. */
  private void fill(Spectra code, int p, int count, List<Position> sources, float[] cells) {
    Frequencies frequencies = job.frequencies();
    Sampling x = job.up().x();
    Kernels kernels = resources.kernels();
    int lanes = kernels.lanes(), rows = cells.length * MAX_LANES / lanes;
    float[] values = Spectra.buffer(cells.length),
        phase = kernels.allocate(rows),
        none = phase.clone(),
        turns = kernels.allocate(2L * rows);
    double[] dk = new double[MAX_LANES];
    double spacing = x.spacing() * Screen.mean(cells), middle = sources.get(sources.size() / 2).x();
    for (int chunk = 0; chunk < frequencies.blocks(MAX_LANES); chunk++) {
      for (int l = 0; l < MAX_LANES; l++) {
        double w = (frequencies.first() + chunk * MAX_LANES + l) * frequencies.step(),
            finest = 2 * Math.PI / (count * spacing);
        dk[l] = count == cells.length ? finest : Math.min(2 * w * greatestP / count, finest);
      }
      for (int i = 0; i < MAX_LANES * cells.length; i++) {
        double angle =
            (p - (count - 1) / 2.0) * dk[i % MAX_LANES] * (sources.get(i / MAX_LANES).x() - middle);
        phase[Kernels.ORIGIN + i] =
            (float) (angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI)));
      }
      kernels.exponential(turns, phase, none, rows);
      for (int i = 0; i < MAX_LANES * cells.length; i++) {
        float modulus =
            (float)
                Math.sqrt(dk[i % MAX_LANES] * cells[i / MAX_LANES] * x.spacing() / (2 * Math.PI));
        int from = Kernels.ORIGIN + 2 * i - (i & (lanes - 1)), to = 2 * i - i % MAX_LANES;
        values[to] = modulus * turns[from];
        values[to + MAX_LANES] = modulus * turns[from + lanes];
      }
      code.chunks().write(chunk, 0, values, 0, values.length);
    }
  }
}
