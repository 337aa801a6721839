<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sifaka</groupId>
    <artifactId>sifaka-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>sifaka-spark</artifactId>
  <description>Shots and frequency blocks on Apache Spark</description>
  <properties>
    <jars.folder>spark/jars</jars.folder>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.sifaka</groupId>
      <artifactId>sifaka-engine</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.0.2</version>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Not among the jars of Spark, where executors would load it without the engine. -->
          <outputDirectory>${sifaka.home}/spark</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
