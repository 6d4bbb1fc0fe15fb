<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.kinetictraffic</groupId>
    <artifactId>kinetic-traffic</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>kinetic-traffic-core</artifactId>
  <name>kinetic-traffic-core</name>
  <description>The API of kinetic traffic models, and their time evolution.</description>

  <properties>
    <module.name>io.github.kinetictraffic.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>${ejml.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>
</project>
