package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Streams;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.TraceStore;
import org.sifaka.tests.support.Programs;
import org.sifaka.tests.support.Segy;

/**
 * Damaged headers, parameter files, trace headers and checkpoints, run in this JVM. Each must give
 * a result or an error of one clear line. -Dsifaka.fuzz=N tries N inputs of each kind.
 */
class FuzzTest extends Launched {
  private static final int TRIES = Integer.getInteger("sifaka.fuzz", 150);
  private static final List<String> WORDS =
      List.of(
          "0",
          "-1",
          "1e-30",
          "1e30",
          "nan",
          "2147483648",
          "99999999999999999999",
          "3,5",
          "\"",
          "''",
          "=",
          " ",
          "\n",
          "\0",
          "\u00e9",
          "km",
          "us",
          "s/m",
          "Elevation",
          "Midpoint",
          "Time",
          "xdr_int",
          "ascii_float",
          "native_complex",
          "5MHz",
          "y",
          "par=p.par",
          "7",
          "0.5");

  private int results;

  private void survives(String program, String what, String... words) {
    Streams streams =
        new Streams() {
          @Override
          public TraceStore input(SegyOptions options) {
            return open("t.rsf", options);
          }

          @Override
          public Path path(String name) {
            return folder.resolve(DataPath.path(name));
          }

          @Override
          public RsfOutput output(OutputHeader header, Parameters parameters) {
            return RsfOutput.packed(OutputStream.nullOutputStream(), header);
          }
        };
    assertTimeoutPreemptively(
        Duration.ofSeconds(120),
        () -> {
          try {
            String[] capped =
                Stream.concat(
                        Arrays.stream(words),
                        Stream.of("memsize=24", "threads=1", "scratch=" + folder))
                    .toArray(String[]::new);
            Invocation.run(
                Catalogue.find(program),
                new Parameters(capped),
                streams,
                Console.writingTo(program, OutputStream.nullOutputStream()));
            results++;
          } catch (Failure | RsfException | IllegalArgumentException refusal) {
            assertTrue(
                Programs.isRefusal(refusal) && refusal.getMessage().split(" ", -1).length > 3,
                what + ": " + refusal);
          } catch (RuntimeException | OutOfMemoryError fault) {
            throw new AssertionError(
                what + ": " + fault + " at " + fault.getStackTrace()[0], fault);
          }
        },
        what);
  }

  /** Replaces a value, or puts a word anywhere. */
  private static String damage(String text, Random random) {
    String[] words = text.split(" ", -1);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(words.length),
          cut =
              random.nextInt(4) > 0
                  ? words[at].indexOf('=') + 1
                  : random.nextInt(words[at].length() + 1);
      words[at] = words[at].substring(0, cut) + WORDS.get(random.nextInt(WORDS.size()));
    }
    return String.join(" ", words);
  }

  @Test
  void headersAndParameterFiles() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 2 * TRIES; i++) {
      String[] texts = {
        "n1=16 d1=0.004 o1=0 unit1=s label1=Time n2=8 d2=10 o2=0 unit2=m label2=x n3=1 datum=0"
            + " esize=4",
        "n1=6 d1=10 o1=0 label1=z unit1=m n2=8 d2=10 o2=0 unit=m/s label=v",
        "fmax=40 fmin=1 amp=none dz=10 nz=6 q=50 epsilon=0.1 tilt=10 topo=5 adj=y"
      };
      texts[i % 3] = i == 0 ? texts[0] : damage(texts[i % 3], random);
      shell.put("t.rsf", Traces.noise(8, 16, 1), texts[0]);
      shell.put("m.rsf", Traces.window(VELOCITY, 0, 8, 0, 6), texts[1]);
      Files.writeString(folder.resolve("p.par"), texts[2]);
      survives("sfcpffd", texts[i % 3], "vel=m.rsf", "par=" + folder.resolve("p.par"));
      assertTrue(results > 0, "the undamaged job must run");
    }
    assertSomeRan(2 * TRIES);
  }

  @Test
  void traceHeaders() throws IOException {
    Random random = new Random(2);
    String[] keys =
        "fldr trid offset gelev selev sdepth scalco sx sy gx gy counit delrt dt cdpx cdpy"
            .split(" ", -1);
    double[] values = {0, 1, -1, 2, 3, 9, -32768, 32767, 2e7, -2e7, 100};
    for (int i = 0; i < TRIES; i++) {
      String key = keys[random.nextInt(keys.length)];
      double value = values[random.nextInt(values.length)];
      int every = 1 + 5 * random.nextInt(2);
      Segy line = new Segy();
      for (int t = 0; t < 12; t++) {
        line.add(
            Traces.noise(1, 16, t)[0],
            "sx",
            600 + 100 * (t / 6),
            "gx",
            600 + 20 * t,
            "cdpx",
            600 + 10 * t,
            t % every == 0 ? key : "fldr",
            t % every == 0 ? value : 0);
      }
      line.write(folder);
      survives(
          i % 2 == 0 ? "sfshotmig" : "sfcpffd",
          key + "=" + value + " in every " + every,
          "vel=v.rsf",
          "tfile=h.rsf",
          "fpeak=20",
          "nz=4");
    }
    assertSomeRan(TRIES);
  }

  /** A fuzzer whose every input is refused, or none, has tested little. */
  private void assertSomeRan(int tries) {
    assertTrue(
        results > tries / 10 && results < tries, results + " of " + tries + " gave a result");
  }

  @Test
  void checkpoints() throws IOException {
    shell.put("t.rsf", Traces.noise(8, 16, 1), DATA_AXES);
    String[] job = {"vel=v.rsf", "nz=4", "checkpoint=" + folder.resolve("ck")};
    survives("sfcpffd", "the first run", job);
    assertEquals(1, results);
    Path file = checkpoint();
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(3);
    for (int i = 0; i < TRIES; i++) {
      byte[] bytes =
          i % 3 == 0 ? Arrays.copyOf(whole, 5 + random.nextInt(whole.length)) : whole.clone();
      bytes[random.nextInt(Math.min(bytes.length, 60))] = (byte) random.nextInt();
      if (i % 3 == 1) {
        // A sound check sum lets the damage reach what reads the fields.
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
      }
      Files.write(file, bytes);
      survives("sfcpffd", "checkpoint " + i, job);
    }
  }
}
