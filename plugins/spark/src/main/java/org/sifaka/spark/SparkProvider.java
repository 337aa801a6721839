package org.sifaka.spark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.jtransforms.fft.FloatFFT_1D;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Resources;
import org.sifaka.programs.machine.Budget;
import org.sifaka.rsf.RsfException;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Starts a Spark driver in this process. */
public final class SparkProvider implements Runner.Provider {
  /** The master= that leaves the choice, and every other setting, to spark-submit. */
  private static final String SUBMITTED = "submit";

  private static final String LOOPBACK = "127.0.0.1";

  @Override
  public Runner start(String master, KernelSet kernels, Resources here) {
    try {
      if (!master.equals(SUBMITTED)) {
        prepareJvm();
      }
      return new SparkRunner(new JavaSparkContext(configure(master)), kernels, here);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      throw new IllegalArgumentException(
          "Spark cannot start with master="
              + master
              + ": "
              + SparkRunner.cause(e)
              + "; try local[2], spark://HOST:PORT, or submit under spark-submit",
          e);
    }
  }

  private static SparkConf configure(String master) {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Sifaka");
    // Results are fetched a part at a time. Only Sifaka's own bytes and floats cross, which a
    // site's Kryo would refuse if it requires classes to be registered.
    conf.setIfMissing("spark.driver.maxResultSize", "0")
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    conf.set(
        "spark.executor.extraJavaOptions",
        "--add-modules=jdk.incubator.vector " + conf.get("spark.executor.extraJavaOptions", ""));
    // The job's own arrays may take 70% of the heap, and blocks that exceed Spark's share go to
    // disk.
    conf.setIfMissing("spark.memory.fraction", "0.2");
    // A unit's result depends on nothing but the unit, so a second copy of a slow one is harmless.
    conf.setIfMissing("spark.speculation", "true");
    if (!master.equals(SUBMITTED)) {
      conf.setMaster(master).setIfMissing("spark.ui.enabled", "false");
    }
    if (master.startsWith("local-cluster") && !LOOPBACK.equals(System.getenv("SPARK_LOCAL_IP"))) {
      throw new IllegalArgumentException(
          "local-cluster must be on the command line, where the launcher sees it and keeps it to"
              + " loopback");
    }
    if (master.startsWith("local")) {
      conf.set("spark.driver.bindAddress", LOOPBACK)
          .set("spark.driver.host", LOOPBACK)
          .set("spark.ui.enabled", "false");
    }
    if (!master.equals("local") && !master.startsWith("local[")) {
      conf.setJars(jars());
    }
    return conf;
  }

  /**
   * The jars that executors need besides Spark's own: Sifaka's, and the libraries that the engine
   * uses.
   */
  private static String[] jars() {
    return Stream.of(
            SparkProvider.class,
            Runner.class,
            Budget.class,
            RsfException.class,
            org.locationtech.jts.geom.Coordinate.class,
            FloatFFT_1D.class,
            ConcurrencyUtils.class)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
        .toArray(String[]::new);
  }

  /**
   * What spark-submit would put on the command line: logging, and the packages that Spark opens.
   */
  private static void prepareJvm() throws ReflectiveOperationException {
    if (System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "classpath:org/sifaka/spark/quiet.properties");
    }
    java.lang.reflect.Method open =
        Class.forName("jdk.internal.module.Modules")
            .getMethod("addOpensToAllUnnamed", Module.class, String.class);
    for (String option : JavaModuleOptions.defaultModuleOptionArray()) {
      Matcher opens = Pattern.compile("--add-opens=java\\.base/(.*)=ALL-UNNAMED").matcher(option);
      if (opens.matches() && Object.class.getModule().getPackages().contains(opens.group(1))) {
        open.invoke(null, Object.class.getModule(), opens.group(1));
      }
    }
  }
}
