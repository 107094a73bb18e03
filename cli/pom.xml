<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>calder</groupId>
    <artifactId>calder-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>calder-cli</artifactId>
  <description>Commands, terminal output, figures and the report.</description>

  <dependencies>
    <dependency>
      <groupId>calder</groupId>
      <artifactId>calder-stages</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
