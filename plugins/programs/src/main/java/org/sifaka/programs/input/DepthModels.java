package org.sifaka.programs.input;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Unit;

/**
 * Brings the models that go with a velocity, such as Q and epsilon, onto depth. With veltype= they
 * may be on the velocity's axis of time. One that is in time is never read as depth in silence.
 */
public final class DepthModels {
  private final Scales scales;
  private final DataExtent data;
  private final Sampling depths;
  private final Storage storage;
  private final VelocityInput velocity;
  private final @Nullable Supplier<Ground> timeZero;

  /**
   * For a job with some depths.
   *
   * @param timeZero gives the surface that times count from, or is null if no model may be in time
   */
  public DepthModels(
      VelocityInput velocity,
      Scales scales,
      DataExtent data,
      Sampling depths,
      @Nullable Supplier<Ground> timeZero,
      Storage storage) {
    this.velocity = velocity;
    this.scales = scales;
    this.data = data;
    this.depths = depths;
    this.timeZero = timeZero;
    this.storage = storage;
  }

  Storage storage() {
    return storage;
  }

  /** A model as its file has it, checked against the lateral extent of the data. */
  Model given(ModelFile file, String what) {
    return file.model(scales, data, what, storage);
  }

  /** That model in depth. */
  Model inDepth(ModelFile file, Model given, DepthConversion.Blend blend) {
    if (timeZero != null && file.isInTime(velocity.file())) {
      Sampling times = velocity.times(file.axes().get(0));
      return file.keep(
          velocity
              .conversion(depths, timeZero, times.step(), storage)
              .of(given, times, blend, storage));
    }
    if (file.has(0) && Labels.isTime(file.axes().get(0))) {
      checkIsDepth(file, given.grid().z());
    }
    return given;
  }

  /** sfspike and sfmath label any first axis as seconds, so that alone does not make it time. */
  private void checkIsDepth(ModelFile file, Sampling z) {
    if (Unit.seconds(Unit.of(file.axes().get(0))) < 1
        || z.range().length() < depths.range().length() / 10) {
      throw new Failure(
          file.name()
              + " has time on its first axis; give it in depth, or give veltype= and a velocity"
              + " that is in time too");
    }
    if (!velocity.has(0) || !Labels.isTime(velocity.axis(0))) {
      data.listener()
          .warn(
              file.name()
                  + " is labelled as time on its first axis, which is taken as depth; label it as"
                  + " depth, or give veltype= if it is time");
    }
  }
}
