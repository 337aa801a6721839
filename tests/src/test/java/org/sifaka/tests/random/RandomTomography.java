package org.sifaka.tests.random;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Programs;

/** The first step of sfwemva on a job's shots must not depend on how the job is written down. */
record RandomTomography(RandomJob job, Path folder) {
  /** Takes a comparison's name, its limit and its measure. */
  interface Judge {
    void expect(String what, double limit, DoubleSupplier measure);
  }

  void compare(Judge judge) {
    if (job.kind != RandomJob.Kind.SHOTS || job.rock.containsKey("vs")) {
      return;
    }
    float[][] plain = change(new Writing());
    judge.expect(
        "sfwemva mirrored",
        0.03,
        () -> apart(change(Writing.of(way -> way.mirrored = true)), plain));
    judge.expect(
        "sfwemva in km and ms, unsorted, on a falling axis",
        0.03,
        () ->
            apart(
                change(
                    Writing.of(
                        way -> {
                          way.unit = "km";
                          way.metres = 1000;
                          way.milliseconds = true;
                          way.shuffled = true;
                          way.modelFalls[0] = true;
                        })),
                plain));
  }

  /** The logarithm of the found velocity over the given one. */
  private float[][] change(Writing way) {
    JobFiles files = new JobFiles(job, way, folder);
    files.putData();
    Programs.Result result =
        files
            .programs()
            .run(
                files
                        .command()
                        .replace("sfshotmig", "sfwemva")
                        .replaceAll(" (method|amp|ic|niter|planes|fmax|multiples|wavout)=\\S+", "")
                    + " fmax=16 niter=2 < d.rsf");
    float[][] found = result.traces(), given = files.programs().read("vel.rsf");
    return way.inOrder(
        Traces.of(
            new Sampling(found.length, 0, 1),
            new Sampling(found[0].length, 0, 1),
            (t, i) -> Math.log(found[(int) t][(int) i] / given[(int) t][(int) i])),
        result.header());
  }

  /** The misfit of two changes. A step that fails changes nothing, so both may be zero. */
  private static double apart(float[][] found, float[][] plain) {
    return Traces.norm(plain) == 0 ? Math.signum(Traces.norm(found)) : Traces.misfit(found, plain);
  }
}
