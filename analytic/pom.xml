<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.kinetictraffic</groupId>
    <artifactId>kinetic-traffic</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>kinetic-traffic-analytic</artifactId>
  <name>kinetic-traffic-analytic</name>
  <description>Exact equilibria of kinetic traffic models, closure laws for macroscopic solvers, and their calibration.</description>

  <properties>
    <module.name>io.github.kinetictraffic.analytic</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-delta</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-chi</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testResources>
      <testResource>
        <directory>../core/src/test/resources</directory>
      </testResource>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
    </testResources>
  </build>
</project>
