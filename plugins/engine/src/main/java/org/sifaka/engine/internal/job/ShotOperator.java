package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Volumes;
import org.sifaka.engine.internal.acquisition.Imaging;
import org.sifaka.engine.internal.acquisition.ZeroLag;
import org.sifaka.engine.shot.Batch;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.solver.LinearOperator;

/**
 * A survey as a linear operator. Its data has a plane for each trace, one shot after another.
 *
 * @param born the scattering
 * @param spreads the shots' geometry, which may be made as it is asked for
 * @param runner who works the shots
 * @param storage where the data is kept
 */
public record ShotOperator(
    BornScattering born, List<Spread> spreads, Runner runner, Storage storage)
    implements LinearOperator {
  /** Shots for each of a runner's slots at a time: enough to even out their times. */
  private static final int SHOTS_A_SLOT = 12;

  /** Models the shots in order, and hands on the traces of a few at a time. */
  public void model(Volume image, Consumer<Volume> output) {
    ShotModelling job = new ShotModelling(born, image);
    int most = runner.slots() * (born.upgoing().y().n() > 1 ? 1 : SHOTS_A_SLOT);
    for (int first = 0; first < spreads.size(); first += most) {
      try (Volume traces =
          runner.map(
              job,
              new ArrayList<>(spreads.subList(first, Math.min(spreads.size(), first + most))))) {
        output.accept(traces);
      }
    }
  }

  @Override
  public Volume forward(Volume image) {
    Volume data =
        storage.volume(
            spreads.stream().mapToInt(spread -> spread.receivers().size()).sum(),
            born.survey().frequencies().time().n());
    int[] done = {0};
    model(
        image,
        traces -> {
          Volumes.copy(traces, 0, data, done[0], traces.planes());
          done[0] += traces.planes();
        });
    return data;
  }

  @Override
  public Volume adjoint(Volume data) {
    return migrate(Imaging.image(born.survey().grid()), data);
  }

  /** The sum over the sources of their squared wavefields, on the image's grid. */
  public Volume illumination(Volume data) {
    return migrate(new Imaging(born.survey().grid(), List.of(new ZeroLag(true))), data);
  }

  private Volume migrate(Imaging imaging, Volume data) {
    Iterator<Shot> shots =
        new Iterator<>() {
          private int shot;
          private int first;

          @Override
          public boolean hasNext() {
            return shot < spreads.size();
          }

          @Override
          public Shot next() {
            Spread spread = spreads.get(shot++);
            first += spread.receivers().size();
            return new Shot(
                spread, data.copy(first - spread.receivers().size(), spread.receivers().size()));
          }
        };
    return runner.sum(new ShotMigration(born, imaging), Batch.group(shots, born.survey()));
  }
}
