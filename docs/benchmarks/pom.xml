<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.kinetictraffic</groupId>
    <artifactId>kinetic-traffic</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kinetic-traffic-benchmarks</artifactId>
  <name>kinetic-traffic-benchmarks</name>
  <description>JMH benchmarks, and what users would run instead. Not published.</description>

  <properties>
    <module.name>io.github.kinetictraffic.benchmarks</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <gpg.skip>true</gpg.skip>
    <skipPitest>true</skipPitest>
    <!-- JMH's processor claims only its own annotations, which javac would report. -->
    <lint.javac>-Xlint:all,-processing</lint.javac>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-delta</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-chi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-analytic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.kinetictraffic</groupId>
      <artifactId>kinetic-traffic-examples</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <!-- Leaves the runnable jar as the only one in target. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/thin</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
