package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Tape;

/** SEG-Y and SU whose headers say less than they should, or two things. */
class SegyFaultsTest extends OnTheMap {
  @Test
  void anImageOfSeismicUnixHasItsDepthStepInD1() throws IOException {
    float[][] expected = plainStack();
    ByteBuffer file = ByteBuffer.wrap(line(4000, 1, x -> rock(x, 0), x -> new double[2]).bytes());
    for (int at = 3600; at < file.limit(); at += 240 + 4 * Z.n()) {
      file.putFloat(at + 180, 10).putFloat(at + 188, 15);
    }
    Files.write(folder.resolve("v.su"), Arrays.copyOfRange(file.array(), 3600, file.limit()));
    same(expected, programs.quiet("sfcpffd vel=v.su < d.rsf"), 1e-6);
  }

  @Test
  void aDatumSurvivesAndAnInputIsNeverReplaced() throws IOException {
    plainStack();
    programs.run("sfredatum vel=v.rsf z=60 ot=-0.1 segy=r.sgy < d.rsf > r.rsf");
    assertEquals(-60, read("r.sgy").key(3, "gelev"));
    programs.warned("sfcpffd vel=v.rsf < r.sgy", "datum=");
    same(
        programs.quiet("sfcpffd vel=v.rsf < r.rsf"),
        programs.quiet("sfcpffd vel=v.rsf datum=60 < r.sgy"),
        1e-5);
    programs.refused("sfcpffd vel=v.rsf tape=r.sgy segy=r.sgy < none", "replace");
    assertTrue(
        new Shell(folder)
            .run("sfcpffd vel=v.rsf datum=60 segy=r.sgy < r.sgy")
            .err()
            .contains("replace"));
    assertEquals(
        LINE.n(), new Shell(folder).traces("sfcpffd vel=v.rsf datum=60 tape=<(cat r.sgy)").length);
    programs.warned("sfcpffd vel=v.rsf dz=40 segy=i.sgy < d.rsf", "revision 2");
  }

  @Test
  void oneInlineFindsItsPlaceInAModelThatHasOnlyNumbers() throws IOException {
    Tape stack = new Tape(4000), model = new Tape(10_000);
    for (int i = 0; i < LINE.n(); i++) {
      double[] at = map(LINE.at(i), 0, 70);
      stack.add(
          diffraction(LINE.at(i), 0),
          "cdpx",
          at[0],
          "cdpy",
          at[1],
          "iline",
          904,
          "xline",
          300 + i,
          "cdp",
          5000 + i);
      for (int line = 900; line <= 912 && i % 4 == 0; line += 3) {
        model.add(rock(LINE.at(i), 500 * (line - 904)), "iline", line, "xline", 300 + i);
      }
    }
    write("d.sgy", stack);
    write("v.sgy", model);
    same(plainStack(), programs.quiet("sfcpffd vel=v.sgy segy=i.sgy < d.sgy"), 1e-3);
    assertEquals(
        List.of(904.0, 307.0),
        List.of(read("i.sgy").key(7, "iline"), read("i.sgy").key(7, "xline")));
    same(plainStack(), programs.quiet("sfcpffd vel=v.sgy spacing=15 < d.sgy"), 1e-3);
  }

  @Test
  void headersThatDisagreeAreNamed() throws IOException {
    write("d.sgy", line(4000, 1, x -> diffraction(x, 0), x -> map(x, 0, 0)));
    write("w.sgy", line(4000, 1, x -> diffraction(x, 0), x -> map(x, 0, 0)).shuffled());
    programs.refused("sfcpffd vel=2000 niter=1 weight=w.sgy < d.sgy", "sort it");
    write("v.sgy", line(10_000, 1, x -> rock(x, 0), x -> map(x, 0, 90)));
    programs.refused("sfcpffd vel=v.sgy < d.sgy", "across");
    write("v.sgy", new Tape(10_000).add(rock(0, 0)).add(rock(900, 0)));
    programs.refused("sfcpffd vel=v.sgy < d.sgy", "gives no positions");
    byte[] bytes = Files.readAllBytes(folder.resolve("d.sgy"));
    Files.write(
        folder.resolve("e.sgy"),
        ByteBuffer.wrap(bytes.clone()).putShort(3216, (short) 2000).array());
    programs.warned("sfcpffd vel=2000 < e.sgy", "segydt=4000us");
    same(
        programs.quiet("sfcpffd vel=2000 < d.sgy"),
        programs.quiet("sfcpffd vel=2000 segydt=4000us < e.sgy"),
        1e-6);
    Files.write(
        folder.resolve("e.sgy"), ByteBuffer.wrap(bytes.clone()).putShort(3224, (short) 2).array());
    programs.warned("sfcpffd vel=2000 < e.sgy", "segyformat=5");
  }
}
