package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Tape;

/** Shots that stay in their file until a worker reads them, and the checkpoints of such jobs. */
class PlannedShotsTest extends Launched {
  private static final String SHOTS = "sfshotmig vel=v.rsf fpeak=15 ",
      UNSHARED = "SIFAKA_JAVA_OPTS=-Dspark.sifaka.shared=false ";

  /** The bytes that a command reads. */
  private long bytesRead(String command) {
    return Long.parseLong(
        shell.ok(command + " > i.rsf && awk '/rchar/ {print $2}' /proc/$$/io").text().strip());
  }

  @Test
  void resumingReadsFinishedShotsOnlyIfTheirFileHasChanged() throws IOException {
    float[][] traces = Traces.noise(200 * 30, 600, 1);
    String axes = "d1=0.004 n2=200 d2=2 o2=-200 n3=30 d3=15 o3=700",
        job = SHOTS + "fmax=5 nz=4 checkpoint=ck < s.rsf";
    shell.put("s.rsf", traces, axes);
    long whole = bytesRead(job), size = 4L * 600 * traces.length;
    float[][] image = read("i.rsf");
    assertTrue(whole - bytesRead(job) > 0.8 * size);
    assertArrayEquals(image, read("i.rsf"));
    assertTrue(whole - bytesRead("touch s.rsf && " + job) < 0.1 * size);
    assertArrayEquals(image, warned("cat s.rsf | " + job.replace("< s.rsf", "verb=y"), "going on"));
    traces[4321][77] += 1;
    shell.ok("touch -r s.rsf then");
    shell.put("s.rsf", traces, axes);
    refused("touch -r then s.rsf && " + job, "traces");
  }

  /** Unsorted IBM traces with delays, a dead one and a run of nulls. */
  private void tape() {
    Tape tape = new Tape(4000).with(file -> file.format = 1);
    float[][] traces = Traces.noise(24 * 14, 150, 2);
    Arrays.fill(traces[100], 20, 30, -999.25f);
    for (int t = 0; t < traces.length; t++) {
      tape.add(
          traces[t],
          "sx",
          660 + 45 * (t / 24),
          "gx",
          520 + 45 * (t / 24) + 12.5 * (t % 24),
          "delrt",
          6 * (t % 3),
          "trid",
          t == 50 ? 2 : 1);
    }
    tape.shuffled().write(folder.resolve("s.sgy"));
  }

  @Test
  void theImageHasTheSameBitsOnAnyClusterWhoeverReads() throws IOException {
    tape();
    float[][] image = warned(SHOTS + "'master=local[5]' < s.sgy", "null values");
    assertArrayEquals(image, warned(UNSHARED + SHOTS + "'master=local[1]' < s.sgy", "null values"));
    assertEquals(0, Traces.misfit(image, shell.traces(SHOTS + "< s.sgy")), 1e-5);
    assertEquals(
        0,
        Traces.misfit(
            image,
            Traces.sum(
                shell.traces(SHOTS + "part=1/2 'master=local[2]' checkpoint=ck tape=s.sgy"),
                shell.traces(SHOTS + "part=2/2 checkpoint=ck < s.sgy"))),
        1e-5);
  }

  /**
   * Gathers make a plane of the sum that is no whole number of lines: of one tile in the first job,
   * and of several in the second.
   */
  @Test
  void gathersAndIlluminationAreThoseOfOneProcess() throws IOException {
    shots(7);
    for (String words :
        List.of(
            "cig=g.rsf cigx=900",
            "ic=decon illum=l.rsf tcig=g.rsf cigx=800,900 nx=1100 dx=1 ox=450 nz=12 fmax=20")) {
      float[][] image = shell.traces(SHOTS + words + " < s.rsf"), gathers = read("g.rsf");
      assertEquals(
          0,
          Traces.misfit(shell.traces(SHOTS + words + " 'master=local[2]' < s.rsf"), image),
          1e-4,
          words);
      assertEquals(0, Traces.misfit(read("g.rsf"), gathers), 1e-4, words);
    }
  }

  @Test
  void partsOfDifferentJobsAreNotAdded() throws IOException {
    shots(4);
    shell.ok(
        SHOTS
            + "part=1/2 < s.rsf > a.rsf && "
            + SHOTS
            + "part=2/2 threads=1 checkpoint=ck < s.rsf > b.rsf && sifaka add a.rsf b.rsf > c.rsf");
    shell.put("v.rsf", Traces.of(X, Z, (x, z) -> 2000), MODEL_AXES + " unit1=m unit2=m unit=m/s");
    refused(
        SHOTS + "part=2/2 < s.rsf > b.rsf 2> said && sifaka add a.rsf b.rsf",
        "not of the same job");
    refused(
        SHOTS
            + "part=2/2 illum=l.rsf < s.rsf > b.rsf 2> said && "
            + SHOTS
            + "part=1/2 illum=k.rsf < s.rsf > a.rsf 2> said && sifaka add a.rsf l.rsf",
        "not of the same job");
  }

  @Test
  void aBadSampleThatAWorkerFindsIsOneLine() throws IOException {
    float[][] traces = shots(40);
    traces[700][5] = Float.NaN;
    shell.put("s.rsf", traces, "d1=0.004 n2=24 d2=12.5 o2=-140 n3=40 d3=15 o3=660");
    refused(
        SHOTS + "'master=local[2]' < s.rsf",
        "sfshotmig: standard input: the data is NaN at i1=5 i2=4 i3=29");
  }

  @Test
  @Slow
  void finishedUnitsOutliveTheDriverAndADamagedOneIsWorkedAgain() throws Exception {
    shots(150);
    String job = SHOTS + "'master=local[2]' checkpoint=ck interval=1e6 < s.rsf";
    Process process = shell.start("exec " + job + " > /dev/null");
    await(() -> shell.run("ls ck/*.units/4-3-*.unit ck/*.units/5-4-*.unit").status() == 0);
    Shell.kill(process);
    Path emptied = folder.resolve(shell.ok("ls ck/*.units/4-3-*.unit").text().strip()),
        damaged = folder.resolve(shell.ok("ls ck/*.units/5-4-*.unit").text().strip());
    // The fourth unit is made to say, with a true CRC, that its image is zero.
    byte[] bytes = Files.readAllBytes(emptied);
    ByteBuffer kept = ByteBuffer.wrap(bytes);
    float[][] lost =
        Traces.of(
            new Sampling(X.n(), 0, 1),
            new Sampling(Z.n(), 0, 1),
            (x, z) -> kept.getFloat(8 + Float.BYTES * (int) (X.n() * z + x)));
    Arrays.fill(bytes, 8, 8 + Float.BYTES * Z.n() * X.n(), (byte) 0);
    CRC32C crc = new CRC32C();
    crc.update(emptied.getFileName().toString().getBytes(StandardCharsets.UTF_8));
    crc.update(bytes, 0, bytes.length - 4);
    Files.write(
        emptied, ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue()).array());
    bytes = Files.readAllBytes(damaged);
    Arrays.fill(bytes, 100, 9000, (byte) 0x47);
    Files.write(damaged, bytes);
    assertEquals(
        0,
        Traces.misfit(Traces.sum(shell.traces(job), lost), shell.traces(SHOTS + "< s.rsf")),
        1e-5);
    assertEquals(2, shell.ok("ls ck").text().lines().count(), "the checkpoint and its stamp");
  }

  @Test
  void leastSquaresOnAClusterFitsAsItDoesHereWithWeightsAndMissingTraces() throws IOException {
    float[][] traces = shots(5);
    Arrays.fill(traces[30], 0);
    String axes = "d1=0.004 n2=24 d2=12.5 o2=-140 n3=5 d3=900 o3=660",
        job = SHOTS + "fmax=25 aperture=100 niter=3 damp=0.1 weight=w.rsf resid=r.rsf ";
    shell.put("s.rsf", traces, axes);
    shell.put(
        "w.rsf",
        Traces.of(
            new Sampling(120, 0, 1),
            new Sampling(150, 0, 1),
            (r, t) -> t < r % 24 ? 0 : 1 + t / 100),
        axes);
    float[][] image = shell.traces(job + "< s.rsf"), residuals = read("r.rsf");
    for (String command :
        List.of(job + "'master=local[3]' < s.rsf", "cat s.rsf | " + job + "'master=local[2]'")) {
      assertEquals(0, Traces.misfit(shell.traces(command), image), 1e-4, command);
      assertArrayEquals(residuals[0], read("r.rsf")[0], 1e-5f, command);
    }
  }

  @Test
  void multiplesAndTheirWaveletAreTheSameOnAClusterAndFromACheckpoint() throws IOException {
    String sea = "surface=free sz=6 gz=12 ",
        job = SHOTS + sea + "vel=sea.rsf fmax=25 mute=1800 niter=2 multiples=y wavout=w.rsf ";
    shell.put("sea.rsf", Traces.of(X, Z, (x, z) -> z < 180 ? 1800 : 2500), MODEL_AXES);
    shell.ok(
        "sftwoway fpeak=12 nt=90 dt=0.008 nh=21 dh=25 h0=-250 ns=4 ds=90 s0=835 segy=s.sgy "
            + sea
            + "< sea.rsf > s.rsf");
    float[][] image = shell.traces(job + "checkpoint=ck < s.sgy"), wavelet = read("w.rsf");
    assertArrayEquals(
        image,
        warned(job + "checkpoint=ck verb=y < s.sgy", "holds 3 iterations", "holds 2 iterations"));
    assertArrayEquals(wavelet, read("w.rsf"));
    assertEquals(0, Traces.misfit(shell.traces(job + "'master=local[2]' < s.sgy"), image), 1e-3);
    assertEquals(0, Traces.misfit(read("w.rsf"), wavelet), 1e-3);
    job = SHOTS + sea + "mute=1800 ";
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("cat s.rsf | " + job + "'master=local[2]'"),
            shell.traces(job + "< s.rsf")),
        1e-5);
  }
}
