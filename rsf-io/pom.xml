<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sifaka</groupId>
    <artifactId>sifaka-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>jrsf</artifactId>
  <description>RSF files, axes and datapath rules in pure Java</description>
</project>
