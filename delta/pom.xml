<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.kinetictraffic</groupId>
    <artifactId>kinetic-traffic</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>kinetic-traffic-delta</artifactId>
  <name>kinetic-traffic-delta</name>
  <description>The delta traffic model, in which vehicles accelerate by a fixed jump, with sparse tensors.</description>

  <properties>
    <module.name>io.github.kinetictraffic.delta</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>${ejml.version}</version>
    </dependency>
  </dependencies>
</project>
