package org.sifaka.programs.checkpoint;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Fingerprint;

/**
 * A check of everything that the engine is handed: the medium's samples, the levels, the
 * frequencies, the operator's coefficients, each shot's window and geometry. {@link FormatTwo}
 * lists their parts. A part that is zero or absent counts for nothing, so a later option that is
 * off changes no identity.
 */
final class Identity {
  private final Fingerprint check = Fingerprint.ofAnything();
  private final Set<Object> volumes = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Takes in an object and all that it refers to. */
  Identity add(@Nullable Object value) {
    if (value == null || value instanceof Spectra) {
      // Spectra are rounded by the kernels, and the samples that they come from are checked.
      return this;
    }
    if (value instanceof Volume volume) {
      add(volume);
    } else if (value instanceof float[] floats) {
      check.add(floats);
    } else if (value instanceof Number number) {
      // Single precision, since the last digits of a sine or a logarithm may differ between
      // machines.
      check.add(value instanceof Double ? Float.toString(number.floatValue()) : value.toString());
    } else if (value instanceof Boolean || value instanceof String || value instanceof Enum<?>) {
      check.add(value.toString());
    } else if (value instanceof Iterable<?> list) {
      list.forEach(this::add);
    } else if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        add(Array.get(value, i));
      }
    } else {
      addParts(FormatTwo.parts(value));
    }
    return this;
  }

  private void add(Volume volume) {
    float[] plane = new float[volume.planeSize()];
    for (int p = volumes.add(volume) ? 0 : volume.planes(); p < volume.planes(); p++) {
      volume.read(p, 0, plane, 0, plane.length);
      check.add(plane);
    }
  }

  private void addParts(List<@Nullable Object> parts) {
    for (int place = 1; place <= parts.size(); place++) {
      Object part = parts.get(place - 1);
      if (part != null
          && !part.equals(false)
          && !(part instanceof Number number && number.doubleValue() == 0)) {
        check.add("field " + place);
        add(part);
      }
    }
  }

  /** The check so far, with that of the parameters and the input. */
  long with(long input) {
    volumes.clear();
    return check.value() * 0xC2B2AE3D27D4EB4FL + input;
  }
}
