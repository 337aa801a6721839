package org.sifaka.programs.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.Numbers;

/** The epsilon=, delta=, eta=, tilt= and azimuth= of a job. */
public final class AnisotropyInput {
  private static final Param EPSILON =
      Param.file(
          "epsilon",
          "Thomsen's epsilon as a fraction, a number or a file; vel= is then the velocity along the"
              + " symmetry axis");
  private static final Param DELTA =
      Param.file("delta", "Thomsen's delta as a fraction, a number or a file; 0 by default");
  private static final Param ETA =
      Param.file("eta", "the anellipticity eta, a number or a file, in place of epsilon=");
  private static final Param TILT =
      Param.file(
          "tilt",
          "degrees of the symmetry axis from the vertical, a number or a file; positive tips its"
              + " lower end toward +x");
  private static final Param AZIMUTH =
      Param.file(
          "azimuth", "degrees by which the tilt is turned from +x toward +y, a number or a file");

  /** Its parameters. */
  public static final List<Param> PARAMS = List.of(EPSILON, DELTA, ETA, TILT, AZIMUTH);

  /** No rock has more. Larger values are percentages. */
  private static final float MOST = 1.5f;

  private final Map<String, ModelFile> files = new LinkedHashMap<>();
  private final Listener listener;

  /**
   * Opens the files, and reads only their headers. Angles are left unused without epsilon or delta.
   */
  public AnisotropyInput(Invocation call) {
    Arguments arguments = call.arguments();
    listener = call.console();
    if (arguments.has(EPSILON) && arguments.has(ETA)) {
      throw new Failure("eta= replaces epsilon=; give one of them");
    }
    boolean any = arguments.has(EPSILON) || arguments.has(DELTA) || arguments.has(ETA);
    for (Param param : PARAMS) {
      if (any && arguments.has(param) && (!param.name().equals("azimuth") || arguments.has(TILT))) {
        files.put(param.name(), ModelFile.of(call, param, TraceFile.Content.ANISOTROPY));
      }
    }
  }

  /**
   * The bytes of the models as read, and of the kinds of rock in a grid of {@code samples} cells.
   */
  double bytes(double samples) {
    double bytes = files.isEmpty() ? 0 : Float.BYTES * samples;
    for (ModelFile file : files.values()) {
      bytes += file.bytes();
    }
    return bytes;
  }

  /** Its numbers and files. */
  public List<ModelFile> files() {
    return List.copyOf(files.values());
  }

  /** Whether a tilt is given. */
  public boolean isTilted() {
    return files.containsKey(TILT.name());
  }

  /** The anisotropy, or null if none was given. */
  public @Nullable Anisotropy read(DepthModels reader) {
    if (files.isEmpty()) {
      return null;
    }
    boolean eta = files.containsKey(ETA.name());
    Model[] models = new Model[4];
    List<Param> params = List.of(eta ? ETA : EPSILON, DELTA, TILT, AZIMUTH);
    for (int i = 0; i < models.length; i++) {
      ModelFile file = files.get(params.get(i).name());
      if (file == null) {
        models[i] = Model.constant(0);
        continue;
      }
      String what = params.get(i).name();
      Model given = checked(file, what, i >= 2, reader.given(file, what), reader.storage());
      // A tilt of 180 degrees is the same axis.
      models[i] =
          reader.inDepth(
              file,
              given,
              i < 2
                  ? DepthConversion.Blend.LINEAR
                  : DepthConversion.Blend.periodic((i == 2 ? 180 : 360) / given.scale()));
    }
    return new Anisotropy(models[0], eta, models[1], models[2], models[3]);
  }

  private Model checked(ModelFile file, String what, boolean angle, Model model, Storage storage) {

    String unit = file.unit().toLowerCase(Locale.ROOT);
    double scale =
        angle
            ? (unit.startsWith("rad") ? 180 / Math.PI : 1)
            : unit.equals("%") || unit.startsWith("percent") ? 0.01 : 1;
    Volume values = file.values(storage);
    float[] plane = new float[values.planeSize()];
    float most = 0,
        high = (float) ((angle ? 360 : MOST) / scale),
        low = angle ? -high : (float) (-0.4999 / scale);
    for (int row = 0; row < values.planes(); row++) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        if (plane[i] > high || plane[i] < low) {
          throw file.refuse(
              plane[i],
              row,
              i,
              angle
                  ? what + " must lie within 360 degrees"
                  : (plane[i] < 0 ? "1 + 2 " + what + " must be positive, and " : "")
                      + what
                      + " is a fraction such as 0.2, not a percentage");
        }
        most = plane[i] > most ? plane[i] : -plane[i] > most ? -plane[i] : most;
      }
    }
    if (angle
        && unit.isEmpty()
        && !file.axes().isEmpty()
        && most > 0
        && most <= (what.equals("tilt") ? 0.5 : 2) * Math.PI + 0.01) {
      listener.warn(
          file.name()
              + " never exceeds "
              + Numbers.format(most, 3)
              + ", which looks like radians, but is read as degrees; label it with unit=radians or"
              + " unit=degrees");
    }
    return model.times(scale);
  }

  /** Lets the samples go, once the engine has resampled them. */
  public void release() {
    for (ModelFile file : files.values()) {
      file.release();
    }
  }
}
