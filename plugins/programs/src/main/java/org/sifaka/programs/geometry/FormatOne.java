package org.sifaka.programs.geometry;

import org.sifaka.programs.frame.Fingerprint;
import org.sifaka.rsf.internal.segy.SegyKey;

/** What checkpoints of format 1 were fingerprinted with. Later formats hold the geometry itself. */
final class FormatOne {
  private FormatOne() {}

  static void add(
      double[] header, double unit, double sourceZ, double receiverZ, Fingerprint fingerprint) {
    if (!fingerprint.isWanted()) {
      return;
    }
    double lateral = unit * SegyKey.SCALCO.scalar(header),
        vertical = unit * SegyKey.SCALEL.scalar(header);
    double sx = SegyKey.SX.of(header),
        sy = SegyKey.SY.of(header),
        gx = SegyKey.GX.of(header),
        gy = SegyKey.GY.of(header),
        trid = SegyKey.TRID.of(header);
    double sz =
        Double.isNaN(sourceZ)
            ? vertical * (SegyKey.SDEPTH.of(header) - SegyKey.SELEV.of(header))
            : sourceZ;
    double gz = Double.isNaN(receiverZ) ? -vertical * SegyKey.GELEV.of(header) : receiverZ;
    boolean dead = trid == 2 || trid == 3;
    fingerprint.add(
        new float[] {
          (float) (lateral * (gx - sx)), (float) (lateral * (gy - sy)), (float) gz, dead ? 1 : 0
        });
    if (!dead || gx != 0 || gy != 0) {
      fingerprint.add(new float[] {(float) (lateral * sx), (float) (lateral * sy), (float) sz});
    }
    fingerprint.addUnordered(header);
  }
}
