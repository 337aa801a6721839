package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;

/** Against a real Madagascar, found through RSFROOT. */
class MadagascarTest extends Launched {
  @BeforeEach
  void findMadagascar() {
    needs("sfin");
    shell.with(
        "PYTHONPATH",
        shell
                .ok(
                    "dirname $(find \"$(dirname $(command -v sfin))/..\" -path '*/rsf/proj.py' |"
                        + " head -1)/ | xargs dirname")
                .text()
                .strip()
            + ":"
            + Evidence.ROOT.resolve("plugins/scons"));
  }

  @Test
  void eachReadsTheOthersFiles() {
    shell.ok(
        "sfwindow < v.rsf | sfdd form=xdr > x.rsf && sfdd form=ascii < d.rsf format=%.9g' ' > a.rsf"
            + " && sfcpffd vel=x.rsf < a.rsf > out.rsf");
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("sfwindow f2=10 n2=5 < out.rsf"), Traces.window(image(), 10, 15, 0, 60)),
        1e-5);
    assertTrue(shell.ok("sfin out.rsf").text().contains("5760 elements 23040 bytes"));
    double rms =
        Double.parseDouble(
            shell
                .ok("sfwindow < d.rsf | sfcpffd vel=v.rsf | sfattr want=rms")
                .text()
                .split("=")[1]
                .strip());
    assertEquals(Traces.norm(image()) / Math.sqrt(5760), rms, 1e-5);
    shell.ok("sfrm out.rsf && test ! -e out.rsf@");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sfctlffd vel=v.rsf fmax=40 nt=200 dt=0.004 dat=d.rsf",
        "sfshotmod vel=v.rsf fpeak=15 nt=150 dt=0.004 nh=24 dh=12.5 h0=-140 ns=2 ds=300 s0=660"
            + " dat=s.rsf"
      })
  void sfdottestAgrees(String operator) throws IOException {
    shots(2);
    String said = shell.run("sfdottest " + operator + " mod=v.rsf").err();
    double[] products =
        said.lines()
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf('=') + 1)))
            .toArray();
    assertEquals(2, products.length, said);
    assertEquals(products[0], products[1], 1e-3 * Math.abs(products[0]));
  }

  @Test
  void sfsegyreadsHeadersPlaceTheShots() throws IOException {
    shots(4);
    shell.ok(
        "sfwindow n1=1 < s.rsf | sfmath output='10*x2' | sfdd type=int > sx.rsf && sfwindow n1=1 <"
            + " s.rsf | sfmath output='10*(x1+x2)' | sfdd type=int > gx.rsf");
    shell.ok(
        "sfwindow n1=1 < s.rsf | sfmath output=-10 | sfdd type=int > scalco.rsf && sfsegyheader"
            + " sx=sx.rsf gx=gx.rsf scalco=scalco.rsf < s.rsf > t.rsf");
    shell.ok(
        "sfsegywrite tfile=t.rsf tape=s.sgy < s.rsf && sfsegyread tape=s.sgy tfile=h.rsf > i.rsf");
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("sfshotmig vel=v.rsf fpeak=15 tfile=h.rsf < i.rsf"),
            shell.traces("sfshotmig vel=v.rsf fpeak=15 < s.rsf")),
        1e-4);
  }

  @Test
  void flowsTakeOurProgramsByShortName() throws IOException {
    needs("scons");
    shots(4);
    String flows =
        """
        from rsf.proj import *
        import sifaka
        Flow('sub/img', 'd v', 'window | cpffd vel=${SOURCES[1]} | window')
        Flow('sub/last', 'd v', 'cpffd vel=${SOURCES[1]}')
        Flow('two', 'd', 'spray axis=3 n=2 d=1 o=0')
        Flow('threads', 'two v', 'cpffd vel=${SOURCES[1]}', split=[3, 'omp', [0]])
        Flow('parts', 's v', 'shotmig vel=${SOURCES[1]} fpeak=15', split=[3, 4, [0]], reduce='add')
        End()
        """;
    Files.writeString(folder.resolve("SConstruct"), flows);
    assertTrue(
        shell.ok("scons -Q -j2 CHECKPAR=y CLUSTER='localhost 2'").text().contains("parts__1"));
    for (String name :
        List.of(
            "sfwindow < sub/img.rsf", "sfwindow < sub/last.rsf", "sfwindow f3=1 < threads.rsf")) {
      assertArrayEquals(image(), shell.traces(name));
    }
    assertEquals(
        0,
        Traces.misfit(
            shell.traces("sfwindow < parts.rsf"),
            shell.traces("sfshotmig vel=v.rsf fpeak=15 < s.rsf")),
        1e-5);
    assertTrue(
        shell.ok("scons -Q --tree=derived,all sub/last.rsf").text().contains("sifaka-engine"));
    assertEquals(
        "", shell.ok("scons -Qs -c -j2 CLUSTER='localhost 2' && find . -name '*@'").text());
    Files.writeString(folder.resolve("SConstruct"), flows.replace("fpeak", "fpaek"));
    assertTrue(shell.run("scons -Q CHECKPAR=y").err().contains("No parameter \"fpaek\""));
  }

  @Test
  void accelerateSwapsTheOriginalsAndCanBeUndone() throws IOException {
    needs("sfzomig3");
    Files.writeString(
        folder.resolve("SConstruct"),
        """
        from rsf.proj import *
        import sifaka
        sifaka.accelerate()
        Flow('slo', 'v', 'math output=1/input | transp | spray axis=2 n=1 o=0 d=1')
        Flow('w', 'd', 'fft1 | window f1=2 n1=40 | transp | spray axis=2 n=1 o=0 d=1')
        Flow('whole', 'w slo', 'zomig3 nrmax=3 slo=${SOURCES[1]}')
        Flow('threads', 'w slo', 'zomig3 nrmax=3 slo=${SOURCES[1]}', split=[3, 'omp', [0]], reduce='add')
        Flow('parts', 'w slo', 'zomig3 nrmax=3 slo=${SOURCES[1]}', split=[3, 40, [0]], reduce='add')
        End()
        """);
    assertEquals(
        1,
        shell
            .ok("scons -Q -j2 CLUSTER='localhost 2'")
            .err()
            .lines()
            .filter(line -> line.contains("runs as sifaka zomig3"))
            .count());
    List<float[][]> ours = List.of(read("whole.rsf"), read("threads.rsf"), read("parts.rsf"));
    assertTrue(shell.ok("SIFAKA_ACCELERATE=n scons -Q whole.rsf").text().contains("sfzomig3"));
    ours.forEach(image -> assertEquals(0, Traces.misfit(image, read("whole.rsf")), 0.02));
  }

  @Test
  void flowsRefuseSplitDeconvolutionAndHandTheirVariablesToRemoteNodes() throws IOException {
    shots(4);
    String flows =
        "from rsf.proj import *\n"
            + "import sifaka\n"
            + "Flow('i', 's v', 'shotmig vel=${SOURCES[1]} fpeak=15 %s', split=[3, 4, [0]],"
            + " reduce='add')\n"
            + "End()\n";
    Files.writeString(folder.resolve("SConstruct"), flows.formatted("ic=decon"));
    assertTrue(shell.run("scons -Q").err().contains("illum="));
    Files.writeString(folder.resolve("SConstruct"), flows.formatted(""));
    assertTrue(
        shell
            .ok("SIFAKA_JAVA_OPTS='-Xmx1g -Da=b' scons -Q -n -j2 CLUSTER='far 2'")
            .text()
            .contains("SIFAKA_JAVA_OPTS='-Xmx1g -Da=b'"));
  }

  @ParameterizedTest
  @CsvSource({"shots,gained.png", "least-squares,inverted.png", "from-zomig3,before.png"})
  void theExamplesThatNeedItRun(String example, String figure) {
    needs("scons");
    // CHECKPAR=y would refuse the titles of Madagascar's own plots, so our programs check theirs.
    String said =
        shell
            .ok(
                "cp -r '"
                    + Evidence.ROOT
                    + "/SConstruct-examples' examples && cd examples/"
                    + example
                    + " && scons -Q -j2")
            .err();
    assertFalse(said.matches("(?s).*(unknown parameter|no effect).*"), said);
    assertTrue(Files.exists(folder.resolve("examples").resolve(example).resolve(figure)));
  }

  @Test
  void m8rSfdocAndTheProjectsRecordKnowOurPrograms() throws IOException {
    needs("scons");
    Files.writeString(
        folder.resolve("SConstruct"),
        "from rsf.proj import *\n"
            + "import sifaka\n"
            + "Result('i', 'd v', 'cpffd vel=${SOURCES[1]} | grey')\n"
            + "End()\n");
    assertTrue(
        shell.ok("RSFFIGS=$PWD/figs scons -Qs lock && cat .rsfproj").text().contains("'sfcpffd'"));
    shell.ok(
        "/usr/bin/python3 -c \"import signal; before = signal.getsignal(2); import sifaka;"
            + " assert signal.getsignal(2) is before; import m8r; assert"
            + " m8r.cpffd(vel='v.rsf')[m8r.File('d.rsf')].shape() == (96, 60)\"");
    // A copy of its package stands for $RSFROOT, which must not be changed.
    String packages = "root/lib/python3/site-packages";
    shell.ok(
        "mkdir -p root/bin "
            + packages
            + " && touch root/bin/sfin && cp -r ${PYTHONPATH%%:*}/rsf "
            + packages
            + " && echo 'rsf.doc.progs[\"unbuilt\"]' >> "
            + packages
            + "/rsf/use.py"
            + " && find root | sort > before");
    assertTrue(
        shell
            .ok("sifaka install --prefix root && PAGER=cat PYTHONPATH=" + packages + " sfdoc cpffd")
            .text()
            .contains("interval velocity"));
    shell.ok("sifaka uninstall --prefix root && find root | sort | cmp - before");
  }
}
