package org.sifaka.programs.checkpoint;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.internal.acquisition.Ghosts;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.SpaceLags;
import org.sifaka.engine.internal.imaging.TimeLags;
import org.sifaka.engine.internal.imaging.ZeroLag;
import org.sifaka.engine.internal.job.PlaneWaves;
import org.sifaka.engine.internal.job.ShotGroup;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.kernel.internal.QpRelation;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.Polynomial;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.step.Ffd;
import org.sifaka.engine.step.Ffdpi;
import org.sifaka.engine.step.PhaseShift;
import org.sifaka.engine.step.Pspi;
import org.sifaka.engine.step.SplitStep;

/**
 * What names a checkpoint from format 2 on: the parts of each thing that the engine is handed, in a
 * fixed order. That order is part of the file format. A part may be added at the end of its list,
 * if it is zero, false or null for every job that could be run before; none may be moved or
 * removed.
 */
final class FormatTwo {
  /** A migration whose pieces are plane waves, which is named apart from that of the shots. */
  record OfPlaneWaves(ShotSum shots) {}

  /** Parts that count as one. */
  private record Group(List<@Nullable Object> parts) {}

  private FormatTwo() {}

  /** The parts of a job, of a piece of one, or of any of their parts. */
  static List<@Nullable Object> parts(Object value) {
    List<@Nullable Object> parts = ofPiece(value);
    parts = parts == null ? ofJob(value) : parts;
    parts = parts == null ? ofMedium(value) : parts;
    parts = parts == null ? ofMethod(value) : parts;
    if (parts == null) {
      throw new IllegalStateException("a checkpoint cannot be named for a " + value.getClass());
    }
    return parts;
  }

  private static List<@Nullable Object> list(@Nullable Object... parts) {
    return Arrays.asList(parts);
  }

  private static Group group(@Nullable Object... parts) {
    return new Group(list(parts));
  }

  private static @Nullable List<@Nullable Object> ofPiece(Object value) {
    if (value instanceof Position it) {
      return list(it.x(), it.y(), it.z());
    }
    if (value instanceof Spread it) {
      return list(it.source(), it.receivers());
    }
    if (value instanceof Shot it) {
      return list(it.spread(), it.traces());
    }
    if (value instanceof Window it) {
      return list(it.x(), it.y());
    }
    if (value instanceof Window.Span it) {
      return list(it.first(), it.n());
    }
    if (value instanceof ShotGroup it) {
      return list(it.window(), it.shots());
    }
    if (value instanceof PlaneWaves it) {
      return list(it.window(), it.sources(), it.stations(), it.codes(), it.records());
    }
    if (value instanceof StackJob.Chunk it) {
      return list(it.index(), it.spectra(), it.plane());
    }
    return null;
  }

  private static @Nullable List<@Nullable Object> ofJob(Object value) {
    if (value instanceof Group it) {
      return it.parts();
    }
    if (value instanceof StackJob it) {
      return list(
          group(it.scheme(), it.medium()), it.grid(), it.frequencies(), it.ground(), it.physical());
    }
    if (value instanceof Topography it) {
      return list(it.depths(), it.range());
    }
    if (value instanceof OfPlaneWaves it) {
      return list(it.shots());
    }
    if (value instanceof ShotSum it) {
      return list(it.job(), it.imaging());
    }
    if (value instanceof ShotJob it) {
      return list(
          group(it.scheme(), it.down(), it.grid(), it.frequencies(), it.wavelet(), it.aperture()),
          it.up(),
          it.physical(),
          it.recording().ghosts() == Ghosts.NONE ? null : it.recording().ghosts(),
          it.recording().mutes().isEmpty() ? null : it.recording().mutes());
    }
    if (value instanceof Mute it) {
      return list(it.slowness(), it.start(), it.taper(), it.mirrored());
    }
    if (value instanceof Frequencies it) {
      return list(it.time(), it.period(), it.band(), it.damping());
    }
    if (value instanceof Band it) {
      return list(it.start(), it.low(), it.high(), it.end());
    }
    if (value instanceof Wavelet it) {
      return list(it.time(), it.samples());
    }
    if (value instanceof Imaging it) {
      return list(it.grid(), it.products());
    }
    if (value instanceof ZeroLag || value instanceof Illumination) {
      return list(value instanceof Illumination);
    }
    if (value instanceof SpaceLags it) {
      return list(it.positions(), it.first(), it.width());
    }
    if (value instanceof TimeLags it) {
      return list(it.positions(), it.lags(), it.weighted());
    }
    return null;
  }

  private static @Nullable List<@Nullable Object> ofMedium(Object value) {
    if (value instanceof Medium it) {
      return list(
          it.levels(),
          it.x(),
          it.y(),
          it.slowness(),
          it.loss(),
          it.rockKinds(),
          it.verticalTime(),
          it.lostVariation());
    }
    if (value instanceof Levels it) {
      return list(it.depths(), it.rows());
    }
    if (value instanceof Grid it) {
      return list(it.z(), it.x(), it.y());
    }
    if (value instanceof Sampling it) {
      return list(it.n(), it.first(), it.step());
    }
    if (value instanceof Medium.Loss it) {
      return list(it.tStar(), it.omega(), it.limit(), it.mean());
    }
    if (value instanceof RockKinds it) {
      return list(it.kinds(), it.cells());
    }
    if (value instanceof Thomsen it) {
      return list(it.epsilon(), it.delta(), it.relation(), it.vertical());
    }
    if (value instanceof QpRelation it) {
      return list(it.stretch(), it.anellipticity(), it.axisX(), it.axisY(), it.axisZ());
    }
    return null;
  }

  private static @Nullable List<@Nullable Object> ofMethod(Object value) {
    if (value instanceof Scheme it) {
      return list(it.exact() ? group(it.method()) : it.method(), it.rule(), it.velocity());
    }
    if (value instanceof Ffd it) {
      return list(it.pade(), it.fraction());
    }
    if (value instanceof Pspi it) {
      return list(it.references(), it.splitStep());
    }
    if (value instanceof Ffdpi it) {
      return list(it.references());
    }
    if (value instanceof Pade.Rotated it) {
      return list(it.a(), it.b(), it.alpha(), it.sigma());
    }
    if (value instanceof Pade.Passive it) {
      return list(it.a(), it.b(), it.degrees(), it.sigma());
    }
    if (value instanceof Polynomial it) {
      return list(it.log(), it.c());
    }
    return value instanceof SplitStep || value instanceof PhaseShift ? list() : null;
  }
}
