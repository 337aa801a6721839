package org.sifaka.programs.flows;

import static org.sifaka.engine.internal.job.SectionTransform.ROW;
import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Copies;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Complex frequency slices (x, y, frequency), as Madagascar's one-way programs keep them, and the
 * engine's spectra.
 */
record Slices(int frequencies, float[] taper, Storage storage) {

  /** Refuses a file that is not complex. */
  static TraceStore complex(TraceStore file) {
    if (file.format().type() != DataFormat.Type.COMPLEX) {
      throw new Failure(
          file.name()
              + " is real, and complex frequency slices (x, y, frequency) are needed; sffft1 and"
              + " sftransp make them");
    }
    return file;
  }

  /** The next planes of a real file, each sample of which must be finite. */
  static Volume readReal(TraceStore file, int planes, int size, Storage storage) {
    if (file.format().type() == DataFormat.Type.COMPLEX) {
      throw new Failure(file.name() + " is complex, and a real image (x, y, z) is needed");
    }
    Volume volume = storage.volume(planes, size);
    float[] plane = new float[size];
    for (int p = 0; p < planes; p++) {
      volume.write(p, 0, finite(file, plane), 0, size);
    }
    return volume;
  }

  /** Fills an array with a file's next values, each of which must be finite. */
  static float[] finite(TraceStore file, float[] values) {
    long first = file.header().samples() * file.format().type().parts() - file.remaining();
    file.read(values);
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i])) {
        throw new Failure(
            file.name()
                + ": sample "
                + (first + i) / file.format().type().parts()
                + " (from 0) is "
                + Numbers.format(values[i])
                + "; it must be finite");
      }
    }
    return values;
  }

  Spectra zeros() {
    return new Spectra(
        storage.volume((frequencies - 1) / MAX_LANES + 1, Math.multiplyExact(ROW, taper.length)));
  }

  /**
   * The slices of the next shot, tapered. A wave that is to be delayed is read as its conjugate.
   */
  Spectra read(TraceStore file, boolean conjugate) {
    Spectra spectra = zeros();
    float[] slice = new float[2 * taper.length], chunk = Spectra.buffer(taper.length);
    for (int w = 0; w < frequencies; w++) {
      finite(file, slice);
      for (int i = 0, at = w % MAX_LANES; i < taper.length; i++, at += ROW) {
        chunk[at] = taper[i] * slice[2 * i];
        chunk[at + MAX_LANES] = (conjugate ? -taper[i] : taper[i]) * slice[2 * i + 1];
      }
      if (w % MAX_LANES == MAX_LANES - 1 || w == frequencies - 1) {
        spectra.chunks().write(w / MAX_LANES, 0, chunk, 0, chunk.length);
        Arrays.fill(chunk, 0);
      }
    }
    return spectra;
  }

  /** Writes each frequency of some levels in turn, and closes them. */
  void write(List<Spectra> levels, boolean conjugate, boolean tapered, RsfOutput output) {
    float[] slice = new float[2 * taper.length], chunk = Spectra.buffer(taper.length);
    for (int w = 0; w < frequencies; w++) {
      for (Spectra level : levels) {
        if (levels.size() > 1 || w % MAX_LANES == 0) {
          level.chunks().read(w / MAX_LANES, 0, chunk, 0, chunk.length);
        }
        for (int i = 0, at = w % MAX_LANES; i < taper.length; i++, at += ROW) {
          float weight = tapered ? taper[i] : 1;
          slice[2 * i] = weight * chunk[at];
          slice[2 * i + 1] = (conjugate ? -weight : weight) * chunk[at + MAX_LANES];
        }
        TraceWriter.trace(slice, false, output::write);
      }
    }
    levels.forEach(Spectra::close);
  }

  /** Reads whatever is left of a file, so that the writer of a pipe does not see it break. */
  static void drain(TraceStore file) {
    Copies.rest(file, unused -> {});
  }
}
