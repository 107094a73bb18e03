<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>calder</groupId>
    <artifactId>calder-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>calder-cache</artifactId>
  <description>The content-addressed store: atomic commits, locks, verification and clean-up.</description>

  <dependencies>
    <dependency>
      <groupId>calder</groupId>
      <artifactId>calder-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
