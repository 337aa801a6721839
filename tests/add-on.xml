<?xml version="1.0" encoding="UTF-8"?>
<!-- An add-on unpacks into the core's folder. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>add-on</id>
  <baseDirectory>sifaka-${project.version}</baseDirectory>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${sifaka.home}/${add-on}</directory>
      <outputDirectory>${add-on}</outputDirectory>
      <excludes>
        <exclude>work/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
