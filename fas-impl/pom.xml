<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.resfas</groupId>
    <artifactId>resfas</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fas-impl</artifactId>
  <description>The solvers: nonlinear multigrid, and one-level Picard and Newton</description>

  <dependencies>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>fas-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>coarsening</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
