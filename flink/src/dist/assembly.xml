<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>flink</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <excludes>
        <exclude>org.slf4j:slf4j-simple</exclude>
      </excludes>
    </dependencySet>
    <!-- Only the local cluster writes logs. -->
    <dependencySet>
      <outputDirectory>logging</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.slf4j:slf4j-simple</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>local-cluster</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/notices</directory>
      <outputDirectory></outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
