package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.Redatuming;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.shot.BornModelling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Products;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.ShotImaging;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * Every job and method against what it has given before. A result is recorded as its norm and its
 * products with seeded noise. {@link #main} prints the table for whichever engine it is run on.
 */
class RecordedResultsTest {
  private static final Sampling TIME = new Sampling(70, 0, 0.004);

  private static final Band BAND = Band.between(4, 50);

  static Stream<String> cases() {
    List<String> cases = new ArrayList<>();
    List<String> rules =
        List.of("NONE LOCAL", "WKBJ LOCAL", "CTL LOCAL", "CTL CASCADE", "WKBJ REFERENCE");
    for (String job :
        List.of("migrate", "transpose", "model", "down", "up", "shots", "born", "physical")) {
      for (String method :
          List.of("phaseshift", "splitstep", "sspspi", "pspi", "cpffd", "two", "fdmig", "ffdpi")) {
        int n = cases.size();
        cases.add(
            String.join(
                " ",
                job,
                method,
                rules.get(n % 5),
                n % 3 == 0 ? "q" : "lossless",
                n % 7 < 2 ? "3-D" : "2-D"));
      }
    }
    return cases.stream();
  }

  private static float[][] run(String name) {
    String[] words = name.split(" ", -1);
    boolean cube = words[5].equals("3-D");
    Grid grid =
        new Grid(
            new Sampling(16, 0, 10),
            new Sampling(cube ? 20 : 70, 0, 10),
            cube ? new Sampling(9, 0, 12) : Sampling.POINT);
    Earth earth =
        new Earth(
            OperatorsTest.blocks(grid, cube ? 5 : 27, 4, 3),
            words[4].equals("q") ? new Absorption(Model.constant(40), 30, 20) : null);
    Physics physics =
        new Physics(
            Jobs.method(words[1]),
            AmplitudeRule.valueOf(words[2]),
            AmplitudeVelocity.valueOf(words[3]));
    Volume data = Volume.of(Traces.noise(grid.traces(), TIME.n(), 1));
    Volume image = Volume.ofColumns(Traces.noise(grid.traces(), 16, 2));
    return switch (words[0]) {
      case "down", "up" -> {
        List<float[][]> results = new ArrayList<>();
        Grid last = new Grid(new Sampling(1, 90, 10), grid.x(), grid.y());
        try (Redatuming job =
            new Redatuming(
                physics, earth, last, TIME, 0, words[0].equals("down"), Jobs.RESOURCES)) {
          job.run(data, new BandLimits(4, 50), traces -> results.add(Traces.planes(traces)));
        }
        yield results.get(0);
      }
      case "shots", "born", "physical" ->
          Traces.planes(shots(words[0], physics, earth, grid, image));
      default -> {
        try (ZeroOffset job = new ZeroOffset(physics, earth, grid, TIME, 0, Jobs.RESOURCES)) {
          yield Traces.planes(
              words[0].equals("migrate")
                  ? job.migrate(data, BAND)
                  : words[0].equals("model") ? job.model(image, BAND) : job.transpose(image, BAND));
        }
      }
    };
  }

  private static Volume shots(String job, Physics physics, Earth earth, Grid grid, Volume image) {
    Medium medium =
        physics.medium(earth, Levels.through(0, grid.z(), 10), grid.x(), grid.y(), Jobs.RESOURCES);
    Survey survey =
        new Survey(
            physics, medium, grid, Frequencies.of(TIME, BAND, 0.2), Wavelet.ricker(20), Double.NaN);
    List<Position> receivers =
        IntStream.range(0, 24)
            .mapToObj(r -> new Position(13 + 21 * (r % 8), 20 + 25 * (r / 8), 4))
            .toList();
    Spread spread = new Spread(new Position(93, 41, 7), receivers);
    if (!job.equals("shots")) {
      return new BornModelling(survey, image, job.equals("physical"), Jobs.RESOURCES).model(spread);
    }
    Shot shot = new Shot(spread, Volume.of(Traces.noise(24, TIME.n(), 3)));
    Products products = new Products(grid.traces(), false, new int[] {9}, 3);
    return new ShotImaging(survey, products).migrate(List.of(shot).iterator(), Jobs.RESOURCES);
  }

  private static double[] signature(float[][] result) {
    return IntStream.range(0, 5)
        .mapToDouble(
            seed ->
                seed == 0
                    ? Traces.norm(result)
                    : Traces.dot(result, Traces.noise(result.length, result[0].length, 100 + seed)))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theResultIsTheRecordedOne(String name) throws IOException {

    String row =
        Files.readAllLines(Evidence.ROOT.resolve("plugins/engine/src/test/resources/results.tsv"))
            .stream()
            .filter(line -> line.startsWith(name + "\t"))
            .findFirst()
            .orElseThrow();
    double[] recorded =
        Arrays.stream(row.split("\t", -1)).skip(1).mapToDouble(Double::parseDouble).toArray();
    assertArrayEquals(recorded, signature(run(name)), 1e-4 * recorded[0]);
  }

  public static void main(String[] words) {
    cases()
        .forEach(
            name ->
                System.out.println(
                    name
                        + Arrays.stream(signature(run(name)))
                            .mapToObj(value -> "\t" + (float) value)
                            .collect(Collectors.joining())));
  }
}
