package org.sifaka.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Segy;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Tape;

/**
 * What reading SEG-Y costs beside RSF, and how it grows. The band and the image are small, so that
 * reading is most of the work.
 */
final class SegyRaces {
  private static final int CHANNELS = 480, SAMPLES = 1500;

  private SegyRaces() {}

  static void run(Shell shell, Path folder) throws IOException {
    Race race = new Race(shell);
    float[][] noise = Traces.noise(CHANNELS, SAMPLES, 1);
    for (int shots : new int[] {20, 200}) {
      Segy rsf = new Segy();
      Tape ieee = new Tape(4000);
      for (int t = 0; t < shots * CHANNELS; t++) {
        Object[] keys = {
          "sx", 7000 + 25 * (t / CHANNELS), "gx", 900 + 25 * (t / CHANNELS) + 12.5 * (t % CHANNELS)
        };
        rsf.add(noise[t % CHANNELS], keys);
        ieee.add(noise[t % CHANNELS], keys);
      }
      rsf.write(folder);
      ieee.write(folder.resolve("ieee.sgy"));
      ieee.with(tape -> tape.format = 1).write(folder.resolve("ibm.sgy"));
      ieee.shuffled().write(folder.resolve("shuffled.sgy"));
      String job = "sfshotmig vel=2000 fpeak=4 fmax=8 nz=8 dz=50 nx=260 dx=50 ";
      System.out.println(shots * CHANNELS + " traces:");
      race.ratios(
          7,
          job + "tfile=h.rsf < t.rsf",
          job + "< ieee.sgy",
          job + "< ibm.sgy",
          job + "< shuffled.sgy",
          "cat ibm.sgy | " + job);
    }
  }
}
