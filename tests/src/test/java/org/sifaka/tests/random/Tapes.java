package org.sifaka.tests.random;

import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.sifaka.tests.support.Tape;

/**
 * Writes a migration down as SEG-Y, in any order, on a map that is turned and may be left-handed.
 */
final class Tapes {
  private final RandomJob job;
  private final double angle, hand;

  private Tapes(RandomJob job) {
    this.job = job;
    angle = Math.toRadians(20 + job.seed * 47 % 140 + 180 * (job.seed / 2 % 2));
    hand = job.cube && job.seed % 2 == 0 ? -1 : 1;
  }

  /** The image, from the file of segy=. */
  static float[][] image(RandomJob job, Path folder) {
    JobFiles files = new JobFiles(job, new Writing(), folder);
    Tapes tapes = new Tapes(job);
    job.rock.forEach((name, field) -> tapes.model(field).write(folder.resolve(name + ".sgy")));
    tapes.data(files).write(folder.resolve("d.sgy"));
    String command =
        files
            .command()
            .replaceAll(" (tfile|tunit|sz|gz)=\\S+", "")
            .replace("topo=g.rsf", "topo=gelev")
            .replaceAll("(?<!wav=w)\\.rsf", ".sgy");
    files.programs().run(command + " segy=i.sgy < d.sgy");
    try {
      return Tape.read(folder.resolve("i.sgy")).traces();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private double east(double x, double y) {
    return 436415.7 + x * Math.cos(angle) - hand * y * Math.sin(angle);
  }

  private double north(double x, double y) {
    return 6477404.6 + x * Math.sin(angle) + hand * y * Math.cos(angle);
  }

  private Object[] bin(double x, double y) {
    return new Object[] {
      "cdpx",
      east(x, y),
      "cdpy",
      north(x, y),
      "cdp",
      1 + job.x.index(x),
      "xline",
      300 + job.x.index(x),
      "iline",
      7 + 2 * job.y.index(y),
      "gelev",
      -job.groundAt(x, y)
    };
  }

  private Tape model(Field field) {
    Tape tape = new Tape((int) (1000 * job.z.step()));
    for (int t = 0; t < job.x.n() * job.y.n(); t++) {
      double x = job.x.at(t % job.x.n()), y = job.y.at(t / job.x.n());
      tape.add(column(job.z, z -> field.at(x, y, z))[0], bin(x, y));
    }
    return tape.shuffled();
  }

  private Tape data(JobFiles files) {
    Tape tape = new Tape((int) Math.round(1e6 * job.time.step()));
    tape.format = 1;
    for (int t = 0; t < files.traceCount(); t++) {
      double[] at = files.ends(t);
      tape.add(
          files.trace(at, 0),
          !job.hasShots()
              ? bin(at[0], at[1])
              : new Object[] {
                "sx",
                east(at[0], at[1]),
                "sy",
                north(at[0], at[1]),
                "gx",
                east(at[2], at[3]),
                "gy",
                north(at[2], at[3]),
                "selev",
                -job.groundAt(at[0], at[1]),
                "gelev",
                -job.groundAt(at[2], at[3])
              });
    }
    return tape.shuffled();
  }
}
