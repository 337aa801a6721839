package org.sifaka.programs.checkpoint;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Ledger;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.run.Summation;
import org.sifaka.programs.frame.Console;
import org.sifaka.rsf.RsfException;

/**
 * A plan whose sum goes on from a checkpoint, and is saved to it as it grows.
 *
 * <p>For shots, the checkpoint holds the checksum of the traces in its sum. A file beside it,
 * NAME.stamp, has that checksum and the stamp of the files that gave it; while both hold, those
 * traces need not be read again. Workers leave their units in the folder NAME.units. Either may be
 * lost at no cost but time.
 */
final class KeptPlan<P extends Serializable> extends Plan<P> implements Ledger {
  private final Console console;
  private final Volume sum;
  private final double interval;
  private final Checkpoint checkpoint;
  private final Checkpoints.@Nullable OfShots shots;
  private final @Nullable Prints prints;
  private long check;
  private long due;

  /** With NaN for the seconds between checkpoints, they follow the time that one takes to write. */
  KeptPlan(
      Plan<P> plan,
      Volume sum,
      Checkpoint checkpoint,
      Checkpoints.@Nullable OfShots shots,
      @Nullable Prints prints,
      double interval,
      Console console) {
    super(plan, plan.size());
    this.sum = sum;
    this.checkpoint = checkpoint;
    this.shots = shots;
    this.prints = prints;
    this.interval = interval;
    this.console = console;
    restart(0);
  }

  private void restart(double writing) {
    due =
        System.nanoTime()
            + (long)
                (1e9
                    * Math.min(1e8, Double.isNaN(interval) ? Math.max(1, 20 * writing) : interval));
  }

  /**
   * Loads a checkpoint into the blank sum, and passes over its pieces. It may be another than the
   * one that is saved.
   */
  void resume(Checkpoint from, boolean formatOne, Summation<P> job) throws IOException {
    Checkpoint.State state = from.load(sum);
    boolean own = shots != null && from.equals(checkpoint),
        trusted = own && stamp(state.fingerprint()).equals(stamped());
    while (taken() < state.pieces() && hasNext()) {
      P piece = next();
      check += trusted ? 0 : Piece.checkOf(Piece.fetched(piece, console), taken());
      console.skip(job.weight(piece));
      Piece.done(piece);
    }
    check = trusted ? state.fingerprint() : check;
    if (taken() != state.pieces()
        || state.fingerprint()
            != (own || prints == null ? check : formatOne ? prints.formatOnePrint : prints.print)) {
      throw own
          ? from.refuse("belongs to another job: the traces of its finished shots have changed")
          : from.foreign();
    }
    if (formatOne) {
      console.warn(
          "going on from a format 1 checkpoint, which cannot tell whether adj=y, or the origin of"
              + " an axis of one sample, has changed; remove it if either has");
    }
    console.tell("going on from the checkpoint, which holds " + state.pieces() + " pieces");
    restart(0);
  }

  private Path beside(String kind) {
    String name = checkpoint.file().getFileName().toString();
    return checkpoint.file().resolveSibling(name.substring(0, name.lastIndexOf('.') + 1) + kind);
  }

  private String stamp(long checksum) {
    return shots == null || shots.stamp() == 0
        ? ""
        : Long.toHexString(checksum) + " " + Long.toHexString(shots.stamp()) + "\n";
  }

  private @Nullable String stamped() {
    try {
      return Files.size(beside("stamp")) == 0 ? null : Files.readString(beside("stamp"));
    } catch (IOException absent) {
      return null;
    }
  }

  @Override
  public Ledger ledger() {
    return this;
  }

  @Override
  public boolean isDue() {
    return System.nanoTime() - due >= 0;
  }

  @Override
  public void save(long pieces, long added) {
    long start = System.nanoTime();
    check += added;
    checkpoint.save(
        new Checkpoint.State(
            shots == null && prints != null ? prints.after(pieces) : check, pieces),
        sum);
    try {
      if (!stamp(check).isEmpty()) {
        Files.writeString(beside("stamp"), stamp(check));
      }
    } catch (IOException e) {
      throw new RsfException("cannot write the checkpoint " + beside("stamp"), e);
    }
    removeUnits(pieces);
    restart((System.nanoTime() - start) * 1e-9);
  }

  @Override
  public String unitFile(long first, long read) {
    Path folder = beside("units").toAbsolutePath();
    folder.toFile().mkdir();
    long key = read + (shots != null ? shots.stamp() : Objects.requireNonNull(prints).print);
    return folder.resolve(taken() + "-" + first + "-" + Long.toHexString(key) + ".unit").toString();
  }

  /** Removes the units that end by some piece. With no limit, it removes their folder. */
  void removeUnits(long pieces) {
    File folder = beside("units").toFile();
    for (File unit : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      Matcher end = Pattern.compile("\\d{1,18}").matcher(unit.getName());
      if (end.find() && Long.parseLong(end.group()) <= pieces) {
        unit.delete();
      }
    }
    if (pieces == Long.MAX_VALUE) {
      folder.delete();
    }
  }
}
