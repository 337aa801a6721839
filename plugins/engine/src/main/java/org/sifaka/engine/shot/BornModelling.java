package org.sifaka.engine.shot;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Crew;
import org.sifaka.engine.job.Extrapolator;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Shots from an image: the source goes down, is scattered by the image, and comes up to the
 * receivers. It is the exact transpose of {@link ShotImaging}, unless physical amplitudes are asked
 * for: then both ways lose to transmission and Q, and a flat reflector of one sample reflects with
 * that sample for its coefficient.
 */
public final class BornModelling {
  private final Survey survey;
  private final Volume image;
  private final boolean physical;
  private final Resources resources;

  /** Modelling from an image on the survey's grid, with a plane for each depth. */
  public BornModelling(Survey survey, Volume image, boolean physical, Resources resources) {
    if (image.planes() != survey.grid().z().n() || image.planeSize() != survey.grid().traces()) {
      throw new IllegalArgumentException("the image does not match its grid");
    }
    this.survey = survey;
    this.image = image;
    this.physical = physical;
    this.resources = resources;
  }

  /** The traces of one shot, a plane for each receiver. */
  public Volume model(Spread spread) {
    Frequencies frequencies = survey.frequencies();
    int count = spread.receivers().size(), lanes = resources.kernels().lanes();
    Volume traces = Storage.MEMORY.volume(count, frequencies.time().n());
    Window window = survey.window(spread);
    if (window == null) {
      return traces;
    }
    Plane plane = window.plane(survey.grid());
    Points source = survey.source(spread, window);
    Points receivers =
        physical ? survey.geophones(spread, window) : survey.receivers(spread, window);
    Spectra spectra = Spectra.zeros(frequencies, count, Storage.MEMORY);
    try (Crew crew =
        new Crew(
            resources,
            survey.physics(),
            survey.medium(),
            Extrapolator.bytes(plane, survey.physics(), 3, lanes))) {
      int planeSize = Math.multiplyExact(2 * lanes, plane.nx() * plane.ny());
      crew.eachBlock(
          frequencies,
          plane,
          window.x().first(),
          window.y().first(),
          (extrapolator, block) -> {
            float[] rows = resources.kernels().allocate(2L * count);
            try (Volume scattered = resources.storage().volume(image.planes(), planeSize)) {
              scatter(extrapolator, window, source, block, scattered);
              ascend(extrapolator, scattered, receivers, rows);
            }
            spectra.write(block, lanes, 0, rows, ORIGIN, Spectra.buffer(count));
            resources.listener().advance(1.0 / frequencies.blocks(lanes));
          });
    }
    new TimeTransform(resources.kernels(), frequencies).transpose(spectra, traces);
    return traces;
  }

  /** Keeps the source's pressure times the image, at every depth. */
  private void scatter(
      Extrapolator extrapolator, Window window, Points points, int block, Volume scattered) {
    Workspace space = extrapolator.space();
    Passage passage = physical ? Passage.ALONG : Passage.SOURCE;
    Traveller source =
        new Traveller(
            extrapolator,
            passage,
            points,
            survey.signature(space.kernels, block, false),
            new Monopole(space));
    Wavefield spare = space.borrow();
    float[] reflectivity = space.cells();
    Levels levels = survey.medium().levels();
    int length = space.plane.nx() * space.row;
    for (int level = 0; level < levels.count(); level++) {
      extrapolator.moveTo(level);
      source.arrive(level, spare);
      int row = levels.rows()[level];
      if (row >= 0) {
        readImage(row, window, space, reflectivity);
        spare.set(extrapolator.course(passage).pressure(source.carried(), spare), reflectivity);
        for (int iy = 0; iy < space.plane.ny(); iy++) {
          scattered.write(row, iy * length, spare.samples(), spare.at(0, iy), length);
        }
      }
      if (level + 1 < levels.count()) {
        source.depart(level);
      }
    }
    source.release();
    space.release(spare);
  }

  private void readImage(int row, Window window, Workspace space, float[] cells) {
    Grid grid = survey.grid();
    int count = window.x().count(grid.x());
    for (int j = 0; j < window.y().count(grid.y()) && count > 0; j++) {
      int iy = window.y().from() + j;
      int cell =
          (iy - window.y().first() + space.front) * space.px
              + space.left
              + window.x().from()
              - window.x().first();
      image.read(row, iy * grid.x().n() + window.x().from(), cells, cell, count);
    }
  }

  private void ascend(Extrapolator extrapolator, Volume scattered, Points receivers, float[] rows) {
    Workspace space = extrapolator.space();
    Extrapolator.Course course = extrapolator.course(physical ? Passage.AGAINST : Passage.RETRACED);
    Wavefield u = space.borrow(), spare = space.borrow();
    Levels levels = survey.medium().levels();
    int length = space.plane.nx() * space.row;
    u.clear();
    for (int level = levels.count() - 1; level >= receivers.firstLevel(); level--) {
      extrapolator.moveTo(level);
      if (level + 1 < levels.count()) {
        course.across().transpose(u);
      }
      if (levels.rows()[level] >= 0) {
        spare.clear();
        for (int iy = 0; iy < space.plane.ny(); iy++) {
          scattered.read(
              levels.rows()[level], iy * length, spare.samples(), spare.at(0, iy), length);
        }
        course.leave().transpose(spare);
        u.add(spare);
      }
      if (receivers.isOn(level)) {
        spare.set(u);
        course.enter().transpose(spare);
        receivers.extract(level, extrapolator, spare, rows);
      }
    }
    space.release(u);
    space.release(spare);
  }
}
