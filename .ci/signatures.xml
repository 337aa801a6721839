<?xml version="1.0" encoding="UTF-8"?>
<!-- The comparison that .ci/signatures runs. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.sifaka</groupId>
  <artifactId>signatures</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <build>
    <directory>${work}</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${work}/old.jar</path></file></oldVersion>
          <newVersion><file><path>${work}/new.jar</path></file></newVersion>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <!-- A release promises nothing of its internal packages, or of the programs' classes. -->
            <excludes>
              <exclude>org.sifaka.*.internal</exclude>
              <exclude>org.sifaka.programs</exclude>
            </excludes>
            <onlyModified>true</onlyModified>
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
