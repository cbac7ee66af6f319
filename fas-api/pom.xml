<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.resfas</groupId>
    <artifactId>resfas</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fas-api</artifactId>
  <description>What a host compiles against</description>
</project>
