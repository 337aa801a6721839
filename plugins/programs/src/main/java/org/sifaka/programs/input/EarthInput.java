package org.sifaka.programs.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Storage;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.machine.Fingerprint;

/** The vel= and q= of a job. */
public final class EarthInput {
  private static final Param VEL =
      Param.file(
          "vel", "the true interval velocity: a number, or a file of (z), (z, x) or (z, x, y)");
  private static final Param Q =
      Param.file("q", "the quality factor, a number or a file, for constant-Q compensation");
  private static final Param QFREQ =
      Param.number("qfreq", "30", "the frequency at which the velocity holds, with q=");
  private static final Param QLIMIT =
      Param.number("qlimit", "40", "the most gain of Q compensation, in dB");

  /** The velocity, which comes first in a program's list. */
  public static final List<Param> VELOCITY = List.of(VEL);

  /** The parameters of attenuation. */
  public static final List<Param> ATTENUATION = List.of(Q, QFREQ, QLIMIT);

  private final Invocation call;
  private final ModelFile velocity;
  private final @Nullable ModelFile q;

  /** Opens the files, and reads only their headers. */
  public EarthInput(Invocation call, Fingerprint fingerprint) {
    this.call = call;
    velocity = ModelFile.of(call, VEL, Source.Content.VELOCITY, fingerprint);
    q = call.arguments().has(Q) ? ModelFile.of(call, Q, Source.Content.Q, fingerprint) : null;
  }

  /** The velocity. */
  public ModelFile velocity() {
    return velocity;
  }

  /** The bytes of the models as read, and as resampled to so many samples. */
  public double bytes(double samples) {
    return velocity.bytes()
        + Float.BYTES * samples
        + (q == null ? 0 : q.bytes() + Float.BYTES * samples);
  }

  /** The earth, checked against the lateral extent of the data. */
  public Earth earth(Scales scales, Extent extent, Storage storage) {
    Model model =
        covering(velocity, "velocity", velocity.model(scales, scales.velocity(), storage), extent);
    if (q == null) {
      return new Earth(model);
    }
    Arguments arguments = call.arguments();
    return new Earth(
        model,
        new Absorption(
            covering(q, "Q", q.model(scales, 1, storage), extent),
            arguments.positive(QFREQ),
            arguments.positive(QLIMIT)));
  }

  private Model covering(ModelFile file, String what, Model model, Extent extent) {
    file.checkCover(what, model.grid().x(), extent.x(), 'x', call.console());
    file.checkCover(what, model.grid().y(), extent.y(), 'y', call.console());
    return model;
  }

  /** Lets the samples go, once the engine has resampled them. */
  public void release() {
    velocity.release();
    if (q != null) {
      q.release();
    }
  }
}
