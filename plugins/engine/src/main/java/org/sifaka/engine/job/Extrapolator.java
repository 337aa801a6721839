package org.sifaka.engine.job;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.Attenuation;
import org.sifaka.engine.amplitude.Flux;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Transmission;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Team;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * One thread's means to take a block of frequencies through a medium: a depth step, with an
 * amplitude rule round it. A job moves it from level to level and asks for that level's operators.
 */
public final class Extrapolator {
  private final Workspace space;
  private final Physics physics;
  private final Medium medium;
  private final Slab slab;
  private final DepthStep depthStep;
  private final Map<Passage, Course> courses = new EnumMap<>(Passage.class);
  private final float[] buffer;
  private @Nullable Operator step;

  /** Counts the moves, so that a course can tell whether its operators are still the level's. */
  private long moves;

  Extrapolator(Kernels kernels, Plane plane, Team.Seat seat, Physics physics, Medium medium) {
    this.physics = physics;
    this.medium = medium;
    space = new Workspace(kernels, plane, seat);
    slab = new Slab(space, medium);
    depthStep = physics.method().on(space);
    buffer = Spectra.buffer(plane.nx());
  }

  /** About how much memory one needs while it continues so many wavefields. */
  public static long bytes(Plane plane, Physics physics, int fields, int lanes) {
    long field = 2L * Float.BYTES * lanes * plane.size();
    long tables = 2L * Float.BYTES * lanes * 30 * Math.max(plane.px(), plane.py());
    int scratch = physics.method().scratchFields() + (physics.rule() == AmplitudeRule.NONE ? 0 : 1);
    return (fields + scratch) * field + 20L * Float.BYTES * plane.size() + tables;
  }

  /** The plane and the scratch space. */
  public Workspace space() {
    return space;
  }

  /** The medium at the present level. */
  public Slab slab() {
    return slab;
  }

  /** Takes up a block of frequencies, with the plane at these indices of the medium. */
  public void start(Frequencies frequencies, int block, int firstX, int firstY) {
    space.tune(frequencies.first(), block, frequencies.step(), frequencies.damping());
    slab.place(firstX, firstY);
  }

  /** Goes to a level. */
  public void moveTo(int level) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the job was stopped");
    }
    slab.moveTo(level);
    step = null;
    moves++;
  }

  /** The operators of a wave. */
  public Course course(Passage passage) {
    Course course = courses.get(passage);
    if (course == null) {
      course = new Course(passage);
      courses.put(passage, course);
    }
    return course;
  }

  /** A wavefield that holds a block of spectra, a trace for each position. */
  public Wavefield load(Spectra spectra, int block) {
    Wavefield u = space.borrow();
    u.clear();
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      if (space.seat.owns(iy + space.front)) {
        spectra.read(block, space.lanes, iy * space.plane.nx(), u.samples(), u.at(0, iy), buffer);
      }
    }
    return u;
  }

  /** The reverse of {@link #load}. */
  public void store(Wavefield u, Spectra spectra, int block) {
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      spectra.write(block, space.lanes, iy * space.plane.nx(), u.samples(), u.at(0, iy), buffer);
    }
  }

  /** The operators of one {@link Passage} at the present level, made when first asked for. */
  public final class Course {
    private final Flux flux;
    private final Transmission transmission;
    private final @Nullable Attenuation attenuation;
    private final Chain across = new Chain();
    private Chain leave = across;
    private long acrossAt;
    private long leaveAt;

    private Course(Passage passage) {
      flux = new Flux(space, physics.rule(), physics.velocity(), passage);
      transmission = new Transmission(space, physics.rule(), physics.velocity(), passage);
      Medium.Loss loss = medium.loss();
      attenuation = loss == null ? null : new Attenuation(space, slab, loss, passage);
    }

    /** From pressure to the wavefield that is carried. */
    public Operator enter() {
      return flux.enter(slab.top());
    }

    /** From the wavefield that is carried to pressure. */
    public Chain leave() {
      if (leaveAt != moves) {
        leave = flux.leave(slab.top());
        leaveAt = moves;
      }
      return leave;
    }

    /** The pressure of a carried wavefield: itself, or a converted copy in {@code spare}. */
    public Wavefield pressure(Wavefield u, Wavefield spare) {
      if (leave().isEmpty()) {
        return u;
      }
      spare.set(u);
      leave().apply(spare);
      return spare;
    }

    /** From this level to the next. */
    public Operator across() {
      if (acrossAt != moves) {
        if (step == null) {
          step = depthStep.across(slab);
        }
        // Steps end in wavenumber, where these filters then need no transform of their own.
        across.clear().then(step).then(transmission.across(slab));
        if (attenuation != null) {
          across.then(attenuation.across());
        }
        acrossAt = moves;
      }
      return across;
    }
  }
}
