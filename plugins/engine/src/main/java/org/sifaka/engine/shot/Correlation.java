package org.sifaka.engine.shot;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.job.Extrapolator;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * The way down of a {@link Batch}, a block of frequencies at a time. It correlates each source with
 * its receivers, or else with itself, which is its illumination.
 */
final class Correlation {
  /** A shot, tied to the window, whose spectra are there once {@code ready} is done. */
  record Member(Points source, Points receivers, int traces, Spectra spectra, Future<?> ready) {}

  private final Survey survey;
  private final Products products;
  private final Window window;
  private final List<Member> members;
  private final boolean illumination;
  private final int nx;
  private final int ny;

  /** The gathers in the window: index among all gathers, column, line. */
  private final List<int[]> gathers = new ArrayList<>();

  Correlation(
      Survey survey, Products products, Window window, List<Member> members, boolean illumination) {
    this.survey = survey;
    this.products = products;
    this.window = window;
    this.members = members;
    this.illumination = illumination;
    nx = window.x().n();
    ny = window.y().n();
    for (int g = 0; g < products.gathers().length && !illumination; g++) {
      int ix = products.gathers()[g] % survey.grid().x().n() - window.x().first();
      int iy = products.gathers()[g] / survey.grid().x().n() - window.y().first();
      if (ix >= 0 && ix < nx && iy >= 0 && iy < ny) {
        gathers.add(new int[] {g, ix, iy});
      }
    }
  }

  /** A slice is the window, then its gathers. */
  private int sliceLength() {
    return nx * ny + gathers.size() * products.gatherWidth();
  }

  /** The next share of a sum, with the places where a slice's parts belong. */
  OrderedSum.Share share(OrderedSum sum) {
    Grid grid = survey.grid();
    int lines = Math.max(0, window.y().count(grid.y()));
    int[] runs = new int[3 * (lines + gathers.size())];
    for (int j = 0; j < lines; j++) {
      int iy = window.y().from() + j;
      runs[3 * j] = (iy - window.y().first()) * nx + window.x().from() - window.x().first();
      runs[3 * j + 1] =
          (illumination ? products.illuminationAt() : 0) + iy * grid.x().n() + window.x().from();
      runs[3 * j + 2] = window.x().count(grid.x());
      if (runs[3 * j + 2] <= 0) {
        Arrays.fill(runs, 3 * j, 3 * j + 3, 0);
      }
    }
    for (int g = 0, r = 3 * lines; g < gathers.size(); g++, r += 3) {
      runs[r] = nx * ny + g * products.gatherWidth();
      runs[r + 1] = products.gatherAt(gathers.get(g)[0]);
      runs[r + 2] = products.gatherWidth();
    }
    return sum.next(sliceLength(), runs);
  }

  void run(Extrapolator extrapolator, int block, OrderedSum.Share share) {
    Workspace space = extrapolator.space();
    Frequencies frequencies = illumination ? survey.frequencies().undamped() : survey.frequencies();
    extrapolator.start(frequencies, block, window.x().first(), window.y().first());
    Monopole monopole = new Monopole(space);
    float[] signature = survey.signature(space.kernels, block, illumination);
    Traveller[][] pairs = new Traveller[members.size()][];
    for (int m = 0; m < pairs.length; m++) {
      Member member = members.get(m);
      Traveller source =
          new Traveller(
              extrapolator,
              illumination ? Passage.ILLUMINATION : Passage.SOURCE,
              member.source,
              signature,
              monopole);
      pairs[m] =
          illumination
              ? new Traveller[] {source}
              : new Traveller[] {source, recorded(extrapolator, member, block)};
    }
    share.open();
    descend(extrapolator, pairs, share);
    share.finish();
    for (Traveller[] pair : pairs) {
      for (Traveller traveller : pair) {
        traveller.release();
      }
    }
  }

  private static Traveller recorded(Extrapolator extrapolator, Member member, int block) {
    Workers.await(member.ready);
    Kernels kernels = extrapolator.space().kernels;
    float[] rows = kernels.allocate(2L * member.traces);
    member.spectra.read(block, kernels.lanes(), 0, rows, ORIGIN, Spectra.buffer(member.traces));
    return new Traveller(extrapolator, Passage.RETRACED, member.receivers, rows, null);
  }

  private void descend(Extrapolator extrapolator, Traveller[][] pairs, OrderedSum.Share share) {
    Workspace space = extrapolator.space();
    Levels levels = survey.medium().levels();
    // Source and receivers convert to pressure alike, so one course's tables serve both.
    Extrapolator.Course course = extrapolator.course(Passage.RETRACED);
    Wavefield spare = space.borrow(), other = space.borrow();
    float[] table = space.kernels.allocate(sliceLength());
    for (int level = 0; level < levels.count(); level++) {
      extrapolator.moveTo(level);
      Arrays.fill(table, 0);
      for (Traveller[] pair : pairs) {
        for (Traveller traveller : pair) {
          traveller.arrive(level, spare);
        }
        if (levels.rows()[level] >= 0) {
          Wavefield source = course.pressure(pair[0].carried(), spare);
          correlate(
              space,
              source,
              illumination ? source : course.pressure(pair[1].carried(), other),
              table);
        }
        for (int i = 0; i < pair.length && level + 1 < levels.count(); i++) {
          pair[i].depart(level);
        }
      }
      if (levels.rows()[level] >= 0) {
        space.kernels.sumLanes(
            table, ORIGIN, space.lanes, share.slice(levels.rows()[level]), 0, sliceLength());
      }
    }
    space.release(spare);
    space.release(other);
  }

  /** The source is carried as its conjugate, so Re(S* R) is a plain product; |S|^2 is not. */
  private void correlate(Workspace space, Wavefield source, Wavefield receivers, float[] table) {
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
          illumination ? 1 : -1,
          nx);
    }
    // A gather is the same with the source at x - h and the receivers at x + h.
    for (int g = 0; g < gathers.size(); g++) {
      int ix = gathers.get(g)[1], iy = gathers.get(g)[2];
      int reach = Math.min(products.offsets(), Math.min(ix, nx - 1 - ix));
      int first = nx * ny + g * products.gatherWidth() + products.offsets() - reach;
      space.kernels.correlate(
          table,
          first,
          s,
          source.at(ix + reach, iy),
          -space.row,
          r,
          receivers.at(ix - reach, iy),
          -1,
          2 * reach + 1);
    }
  }
}
