package org.sifaka.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.pade.Preset;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.tests.support.Shell;

/**
 * Times whole processes beside their peers. The arguments name the parts to run; none means all.
 */
public final class Races {
  private static final Path DATA = Evidence.ROOT.resolveSibling("shared/data");
  private static final String SALT = " vel=" + DATA + "/salt/vel.rsf < " + DATA + "/salt/zo.rsf";
  private static final String SHOTS =
      "sfshotmig fpeak=20 fmin=3 fmax=50 vel=" + DATA + "/marmousi/vel.rsf ";

  private final Shell shell;
  private final Race race;
  private final Peers peers;
  private final Path folder;

  private Races(Path folder) {
    shell = new Shell(folder).patience(7200).with("SIFAKA_JAVA_HOME", "");
    race = new Race(shell);
    peers = new Peers(folder);
    this.folder = folder;
  }

  /** A part of the benchmark. */
  private interface Part {
    void run() throws IOException;
  }

  public static void main(String[] names) throws IOException {
    Path folder = Files.createTempDirectory("sifaka-benchmark");
    Races benchmark = new Races(folder);
    Map<String, Part> parts = benchmark.parts();
    try {
      for (String name : names.length > 0 ? List.of(names) : parts.keySet()) {
        if (!parts.containsKey(name)) {
          throw new IllegalArgumentException(
              "there is no part " + name + "; there are " + parts.keySet());
        }
        System.out.println("\n# " + name);
        parts.get(name).run();
      }
    } finally {
      benchmark.shell.ok("rm -r '" + folder + "'");
    }
  }

  private Map<String, Part> parts() {
    FeatureRaces features = new FeatureRaces(shell, DATA);
    LimitRaces limits = new LimitRaces(shell);
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("start", this::start);
    parts.put("salt", onData(this::salt));
    parts.put(
        "amplitude",
        onData(() -> race.ratios(21, "sfcpffd" + SALT, "sftacpffd" + SALT, "sfctlffd" + SALT)));
    parts.put("methods", onData(this::methods));
    parts.put("widths", onData(this::widths));
    parts.put("shots", onData(this::shots));
    parts.put("cube", this::cube);
    parts.put("sections", onData(() -> limits.sections(DATA)));
    parts.put("domes", limits::domes);
    parts.put("streamers", limits::streamers);
    parts.put("shortcuts", this::shortcuts);
    parts.put("growth", this::growth);
    parts.put("large", this::large);
    parts.put("anisotropy", onData(features::anisotropy));
    parts.put("inversion", onData(features::inversion));
    parts.put("marine", onData(features::marine));
    parts.put("python", onData(features::python));
    parts.put("tomography", onData(features::tomography));
    parts.put("planes", features::planes);
    parts.put("flows", () -> features.flows(false));
    parts.put("lags", () -> features.flows(true));
    parts.put("scale", () -> new ScaleRaces(shell, folder).run());
    parts.put("forecast", features::forecast);
    parts.put("segy", () -> SegyRaces.run(shell, folder));
    return parts;
  }

  private static Part onData(Part part) {
    return Files.isDirectory(DATA)
        ? part
        : () -> System.out.println("skipped, since there is no reference data at " + DATA);
  }

  private void start() throws IOException {
    Sampling x = new Sampling(100, 0, 10);
    shell.put(
        "d.rsf",
        Traces.of(
            x, new Sampling(200, 0, 0.004), (at, t) -> Traces.ricker(t - 0.3 - 1e-4 * at, 20)),
        "d1=0.004 d2=10");
    shell.put("v.rsf", Traces.of(x, x, (at, z) -> 1800 + z + 0.5 * at), "d1=10 d2=10");
    race.ratios(11, "sfcpffd", "sfcpffd --dryrun=y vel=v.rsf < d.rsf", "sfcpffd vel=v.rsf < d.rsf");
  }

  private void salt() throws IOException {
    peers.zeroOffset(DATA.resolve("salt"));
    String su = " nz=300 dz=12.192 dx=12.192 vfile=vel.bin < zo.su";
    race.against("sumigffd" + su, 3, "sfcpffd" + SALT, "sfcpffd threads=1" + SALT);
    race.against("sumigsplit" + su, 3, "sfsplitstep" + SALT, "sfsplitstep threads=1" + SALT);
    race.against("sumigpspi" + su, 1, "sfsspspi" + SALT, "sfsspspi threads=1" + SALT);
    if (shell.has("sfzomig3")) {
      shell.ok(
          "sfmath output=1/input < "
              + DATA
              + "/salt/vel.rsf | sftransp | sfspray axis=2 n=1 o=0 d=1 > slow.rsf");
      shell.ok(
          "sffft1 < "
              + DATA
              + "/salt/zo.rsf | sfwindow f1=1 max1=39 | sftransp | sfspray axis=2 n=1 o=0 d=1 >"
              + " spectra.rsf");
    }
    race.against(
        "sfzomig3 nrmax=10 dtmax=0.00005 tmx=16 slo=slow.rsf < spectra.rsf",
        1,
        "sfsspspi" + SALT,
        "sfsspspi threads=1" + SALT);
  }

  private void methods() {
    List<String> programs =
        new ArrayList<>(
            List.of(
                "sfphaseshift",
                "sfsplitstep",
                "sfsspspi",
                "sfsspspi splitstep=n",
                "sfffdpi",
                "sffdmig",
                "sffdmig pade=real",
                "sffdmig pade=passive2"));
    Arrays.stream(Preset.values())
        .forEach(preset -> programs.add("sfcpffd pade=" + Param.word(preset)));
    programs.addAll(List.of("sftacpffd", "sfctlffd", "sftacpffd pade=passive2 ampvel=reference"));
    race.ratios(5, programs.stream().map(program -> program + SALT).toArray(String[]::new));
    for (String program : programs) {
      StringBuilder row = new StringBuilder(program);
      for (String name : List.of("salt", "marmousi")) {
        Path set = DATA.resolve(name);
        float[][] image = shell.traces(program + " vel=" + set + "/vel.rsf < " + set + "/zo.rsf");
        row.append(
            String.format(
                Locale.ROOT,
                "  %s %.3f",
                name,
                Traces.correlation(image, Shell.read(RsfInput.open(set.resolve("truth.rsf"))))));
      }
      System.out.println(row);
    }
  }

  /** OTHER_JAVA_HOME names a second Java to try. An emulated operation would show as tenfold. */
  private void widths() {
    List<String> commands = new ArrayList<>();
    for (String java :
        Stream.of("", System.getenv("OTHER_JAVA_HOME")).filter(Objects::nonNull).toList()) {
      for (String option : List.of("", "-XX:UseAVX=2", "-XX:MaxVectorSize=16")) {
        commands.add(
            "SIFAKA_JAVA_HOME=" + java + " SIFAKA_JAVA_OPTS=" + option + " sfcpffd" + SALT);
      }
    }
    commands.add("sfcpffd kernel=portable" + SALT);
    race.ratios(3, commands.toArray(new String[0]));
  }

  private void shots() throws IOException {
    peers.shots(DATA.resolve("marmousi"));
    String input = "< " + DATA + "/marmousi/shots.rsf";
    race.against(
        "sumigpreffd nxo=703 nxshot=60 nz=240 dx=12.5 dz=12.5 fmax=20 f1=3 f2=6 f3=45 f4=50"
            + " vfile=vel.bin < shots.su",
        1,
        SHOTS + input,
        SHOTS + "threads=1 " + input);
    System.out.println("two threads; one; and two processes of one, which is the machine's limit:");
    String alone = SHOTS + "threads=1 " + input;
    race.ratios(
        3, SHOTS + "threads=2 " + input, alone, alone + " > other.rsf & trap wait EXIT; " + alone);
  }

  /** A salt dome of 256 x 256 x 200 cells, and data with so many samples. */
  private void dome(int nt) throws IOException {
    Sampling cells = new Sampling(256 * 256, 0, 1);
    String lateral = " n2=256 n3=256 d2=20 d3=20";
    shell.put(
        "v3.rsf",
        Traces.of(
            cells,
            new Sampling(200, 0, 10),
            (i, z) ->
                z < 1500
                        && z
                            > 1700
                                - 1200
                                    * Math.exp(
                                        -(Math.pow(i % 256 - 128, 2)
                                                + Math.pow((int) i / 256 - 128, 2))
                                            / 3000)
                    ? 4500
                    : 1800 + 0.5 * z + i % 256),
        "d1=10" + lateral);
    shell.put(
        "d3.rsf",
        Traces.of(
            cells,
            new Sampling(nt, 0, 0.004),
            (i, t) -> Traces.ricker(t - 0.6 - 0.002 * (i % 256) - 0.001 * (int) (i / 256), 8)),
        "d1=0.004" + lateral);
  }

  private void cube() throws IOException {
    dome(500);
    if (shell.has("sfzomig3")) {
      shell.ok(
          "sfmath output=1/input < v3.rsf | sftransp plane=12 memsize=2000 | sftransp plane=23"
              + " memsize=2000 > slow.rsf");
      shell.ok(
          "sffft1 < d3.rsf > all.rsf && sfwindow f1=1 max1=25 < all.rsf | sftransp plane=12"
              + " memsize=2000 | sftransp plane=23 memsize=2000 > spectra.rsf");
    }
    // Both programs use all of three references on every level. With more, entropy picks fewer.
    String job = " fmin=0 fmax=25 vel=v3.rsf < d3.rsf";
    race.against(
        "sfzomig3 nrmax=3 dtmax=0.00005 tmx=16 tmy=16 slo=slow.rsf < spectra.rsf",
        1,
        "sfsspspi nref=3" + job,
        "sfcpffd" + job,
        "sfcpffd threads=1" + job);
    System.out.println("one block of frequencies, which two threads share:");
    String block = " exact=y fmin=0 fmax=6.5 vel=v3.rsf < d3.rsf";
    race.ratios(3, "sfcpffd threads=2" + block, "sfcpffd threads=1" + block);
    dome(1000);
    System.out.println("a data cube of 250 MB:");
    race.ratios(
        3,
        "sfsplitstep fmax=10 vel=v3.rsf < d3.rsf",
        "sfsplitstep fmax=10 memsize=100 vel=v3.rsf < d3.rsf");
  }

  /** The shortcut is not taken in rough rock, so these jobs have flat layers, or a smooth lens. */
  private void shortcuts() throws IOException {
    shell.put(
        "v1.rsf",
        Traces.of(Sampling.POINT, new Sampling(200, 0, 10), (x, z) -> z < 400 ? 1500 : 1600 + z),
        "d1=10");
    shell.put(
        "v2.rsf",
        Traces.of(
            new Sampling(700, 0, 10),
            new Sampling(200, 0, 10),
            (x, z) ->
                1800
                    + 0.7 * z
                    - 300 * Math.exp(-Math.pow(Math.hypot(x / 2 - 1500, z - 800) / 400, 2))),
        "d1=10 d2=10");
    shell.put(
        "d3.rsf",
        Traces.of(
            new Sampling(128 * 128, 0, 1),
            new Sampling(400, 0, 0.004),
            (i, t) -> Traces.ricker(t - 0.9 - 0.002 * (i % 128), 10)),
        "d1=0.004 n2=128 d2=20 n3=128 d3=20");
    shell.put(
        "s.rsf",
        Traces.of(
            new Sampling(96 * 30, 0, 1),
            new Sampling(500, 0, 0.004),
            (i, t) -> Traces.ricker(t - Math.hypot(1, i % 96 / 80), 15)),
        "d1=0.004 n2=96 d2=25 n3=30 d3=100 o3=1000");
    for (String job :
        List.of(
            "sfcpffd fmax=25 vel=v1.rsf < d3.rsf",
            "sfshotmig fpeak=15 nx=700 dx=10 vel=v1.rsf < s.rsf",
            "sfshotmig fpeak=15 vel=v2.rsf < s.rsf")) {
      race.ratios(3, job, job + " exact=y");
      System.out.printf(
          Locale.ROOT,
          "they differ by %.1e%n",
          Traces.misfit(shell.traces(job), shell.traces(job + " exact=y")));
    }
  }

  private void growth() throws IOException {
    for (int times : new int[] {1, 10}) {
      Sampling x = new Sampling(2000 * times, 0, 10);
      shell.put(
          "v" + times + ".rsf",
          Traces.of(x, new Sampling(200, 0, 10), (at, z) -> 2000 + z + 300 * Math.sin(at / 900)),
          "d1=10 d2=10");
      shell.put("d" + times + ".rsf", Traces.noise(x.n(), 500, 1), "d1=0.004 d2=10");
      shell.put(
          "s" + times + ".rsf",
          Traces.noise(96 * 24 * times, 500, 1),
          "d1=0.004 n2=96 d2=25 n3=" + 24 * times + " d3=60 o3=2000");
    }
    race.ratios(3, "sfcpffd fmax=50 vel=v1.rsf < d1.rsf", "sfcpffd fmax=50 vel=v10.rsf < d10.rsf");
    race.ratios(
        3, "sfshotmig fpeak=20 vel=v1.rsf < s1.rsf", "sfshotmig fpeak=20 vel=v1.rsf < s10.rsf");
    dome(2);
    shell.put(
        "s3.rsf",
        Traces.noise(60 * 60 * 2, 500, 1),
        "d1=0.004 n2=60 d2=40 o2=-1180 n3=60 d3=40 o3=-1180 n4=2 d4=100 o4=2500 n5=1 o5=2500");
    System.out.println("two 3-D shots:");
    race.ratios(1, "sfshotmig fpeak=10 vel=v3.rsf < s3.rsf");
  }

  /** 4.4 GB, from a file and through a pipe, under a small heap. */
  private void large() {
    shell.ok(
        "truncate -s 4400000000 big.bin && echo n1=100000 n2=11000 data_format=native_float"
            + " in=big.bin > big.rsf");
    String copy =
        "java -Xmx24m -cp '"
            + System.getProperty("java.class.path")
            + "' '"
            + Copy.class.getName()
            + "'";
    race.ratios(
        1,
        copy
            + " < big.rsf | SIFAKA_JAVA_OPTS=-Xmx24m sifaka info | grep -x"
            + " 'data_format=native_float samples=1100000000'");
  }

  /** Standard input to standard output through jrsf. */
  public static final class Copy {
    private Copy() {}

    public static void main(String[] words) {
      try (RsfInput in = RsfInput.standardInput();
          RsfOutput out =
              RsfOutput.standardOutput(
                  new OutputHeader("copy").from(in.header()).format(in.format()),
                  new Parameters(words))) {
        float[] trace = new float[(int) in.axis(1).n()];
        while (in.remaining() > 0) {
          in.read(trace);
          out.write(trace);
        }
        out.finish();
      }
    }
  }
}
