<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd"
         child.project.url.inherit.append.path="false">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.kinetictraffic</groupId>
  <artifactId>kinetic-traffic</artifactId>
  <version>1.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <name>kinetic-traffic</name>
  <description>Boltzmann-type traffic models: interaction tensors, time evolution, equilibria and fundamental diagrams. This parent is also the bill of materials.</description>

  <!-- The release.* properties are the owner's to give; see docs/releasing.md. -->
  <url>${release.url}</url>
  <scm child.scm.url.inherit.append.path="false" child.scm.connection.inherit.append.path="false">
    <url>${release.url}</url>
    <connection>${release.scm}</connection>
  </scm>
  <developers>
    <developer>
      <name>${release.maintainer}</name>
      <email>${release.email}</email>
    </developer>
  </developers>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <modules>
    <module>core</module>
    <module>delta</module>
    <module>chi</module>
    <module>analytic</module>
    <module>docs/examples</module>
    <module>docs/benchmarks</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>
    <root.directory>${maven.multiModuleProjectDirectory}</root.directory>
    <!-- The folder of real detector data; see CONTRIBUTING.md. Tests that need it skip without it. -->
    <detector.data>${maven.multiModuleProjectDirectory}/../shared/data</detector.data>
    <ejml.version>0.46.1</ejml.version>
    <hipparchus.version>4.0.3</hipparchus.version>
  </properties>

  <!-- Only our own artifacts: whatever stands here is imposed on those who import the BOM. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.github.kinetictraffic</groupId>
        <artifactId>kinetic-traffic-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.kinetictraffic</groupId>
        <artifactId>kinetic-traffic-delta</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.kinetictraffic</groupId>
        <artifactId>kinetic-traffic-chi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.kinetictraffic</groupId>
        <artifactId>kinetic-traffic-analytic</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${maven.multiModuleProjectDirectory}</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <!-- The reference tables and the jqwik settings serve every module. -->
    <testResources>
      <testResource>
        <directory>${maven.multiModuleProjectDirectory}/core/src/test/resources</directory>
      </testResource>
    </testResources>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <systemPropertyVariables>
              <detector.data>${detector.data}</detector.data>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifestEntries>
                <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
          <configuration>
            <createDependencyReducedPom>false</createDependencyReducedPom>
            <outputFile>${project.build.directory}/${project.artifactId}.jar</outputFile>
            <filters>
              <filter>
                <artifact>*:*</artifact>
                <excludes>
                  <exclude>**/module-info.class</exclude>
                  <exclude>META-INF/MANIFEST.MF</exclude>
                  <exclude>META-INF/DEPENDENCIES</exclude>
                </excludes>
              </filter>
            </filters>
            <transformers>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                <mainClass>${module.name}.Main</mainClass>
                <manifestEntries>
                  <Multi-Release>true</Multi-Release>
                </manifestEntries>
              </transformer>
              <!-- Several jars have a licence or a notice under one name. Without these, only the first would stay. -->
              <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                <resource>META-INF/LICENSE</resource>
              </transformer>
              <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                <resource>META-INF/LICENSE.txt</resource>
              </transformer>
              <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                <resource>META-INF/NOTICE.txt</resource>
              </transformer>
              <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                <resource>META-INF/NOTICE</resource>
              </transformer>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
            </transformers>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <configuration>
            <!-- The doclint of JDK 17 does not know the details tag, so LessonPagesTest checks the HTML in its place. -->
            <doclint>all,-html</doclint>
            <failOnWarnings>true</failOnWarnings>
            <quiet>true</quiet>
            <legacyMode>true</legacyMode>
            <notimestamp>true</notimestamp>
            <!-- Copies explore.html as it is. Beside a package, javadoc would rewrite it and refuse its scripts. -->
            <docfilessubdirs>true</docfilessubdirs>
            <locale>en</locale>
            <detectJavaApiLink>false</detectJavaApiLink>
            <detectOfflineLinks>false</detectOfflineLinks>
            <!-- In a module's own jar, links to the others go to where their Javadoc is published. Their packages are listed here, so the build needs no network. -->
            <offlineLinks>
              <offlineLink>
                <url>https://javadoc.io/doc/io.github.kinetictraffic/kinetic-traffic-core/${project.version}</url>
                <location>${root.directory}/core/src/main/javadoc</location>
              </offlineLink>
              <offlineLink>
                <url>https://javadoc.io/doc/io.github.kinetictraffic/kinetic-traffic-delta/${project.version}</url>
                <location>${root.directory}/delta/src/main/javadoc</location>
              </offlineLink>
              <offlineLink>
                <url>https://javadoc.io/doc/io.github.kinetictraffic/kinetic-traffic-chi/${project.version}</url>
                <location>${root.directory}/chi/src/main/javadoc</location>
              </offlineLink>
              <offlineLink>
                <url>https://javadoc.io/doc/io.github.kinetictraffic/kinetic-traffic-analytic/${project.version}</url>
                <location>${root.directory}/analytic/src/main/javadoc</location>
              </offlineLink>
            </offlineLinks>
            <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
            <skippedModules>kinetic-traffic-examples,kinetic-traffic-benchmarks</skippedModules>
            <doctitle>${project.name} ${project.version}</doctitle>
            <bottom>Licensed under Apache-2.0.</bottom>
            <!-- These go into javadoc's argument file, where a backslash of Windows would be an escape. So they are relative to the folder in which javadoc runs, MODULE/target/reports/apidocs. -->
            <additionalOptions>
              <option>--add-stylesheet ../../../../core/src/main/javadoc/teaching.css</option>
              <!-- A lesson links to the next, which can be in a module that this one does not depend on. -->
              <option>--source-path ../../../../core/src/main/java${path.separator}../../../../delta/src/main/java${path.separator}../../../../chi/src/main/java${path.separator}../../../../analytic/src/main/java</option>
            </additionalOptions>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
          <configuration>
            <java>
              <palantirJavaFormat>
                <version>2.103.0</version>
              </palantirJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <executions>
          <execution>
            <id>default-cli</id>
            <inherited>false</inherited>
            <configuration>
              <overview>core/src/main/javadoc/overview.html</overview>
              <!-- The course is built one folder higher than a module's Javadoc, and has all the sources anyway. -->
              <additionalOptions combine.self="override">
                <option>--add-stylesheet ../../../core/src/main/javadoc/teaching.css</option>
              </additionalOptions>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Error Prone on all code; javac's own warnings and NullAway on the source. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${lint.javac}</arg>
                    <arg>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.* -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:OFF -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
      <properties>
        <lint.javac>-Xlint:all</lint.javac>
      </properties>
    </profile>

    <!-- Mutation testing, outside CI; see docs/accuracy.md. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <threads>2</threads>
              <mutationThreshold>85</mutationThreshold>
              <outputFormats>HTML,CSV</outputFormats>
              <jvmArgs>
                <!-- Each mutant discards the compiled code, so the optimising compiler never pays. -->
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Xmx1g</arg>
                <!-- Shrinking a failed property would take far longer than failing it. -->
                <arg>-Djqwik.shrinking.default=OFF</arg>
                <!-- Each survivor runs every test that reaches it, so those must be brief. -->
                <arg>-Dtries.factor=0.1</arg>
              </jvmArgs>
              <excludedGroups>slow</excludedGroups>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- What Maven Central requires; see docs/releasing.md. -->
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.7.0</version>
            <inherited>false</inherited>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <rules>
                <requireReleaseVersion>
                  <message>Drop -SNAPSHOT from the version first; see docs/releasing.md.</message>
                </requireReleaseVersion>
                <requireProperty>
                  <property>release.url</property>
                  <regex>https?://.+</regex>
                  <message>Give the project's web address as -Drelease.url=...</message>
                </requireProperty>
                <requireProperty>
                  <property>release.scm</property>
                  <regex>scm:.+</regex>
                  <message>Give the source repository, in the form scm:git:URL, as -Drelease.scm=...</message>
                </requireProperty>
                <requireProperty>
                  <property>release.maintainer</property>
                  <regex>.+</regex>
                  <message>Give the maintainer's name as -Drelease.maintainer=...</message>
                </requireProperty>
                <requireProperty>
                  <property>release.email</property>
                  <regex>.+@.+</regex>
                  <message>Give the maintainer's address as -Drelease.email=...</message>
                </requireProperty>
                <requireReleaseVersion/>
                <requireMavenVersion>
                  <!-- Not "below 4", which would let the release candidates of 4.0.0 through. -->
                  <version>(,3.999)</version>
                  <message>Release with Maven 3. On Maven 4 the deployment reports success and publishes nothing.</message>
                </requireMavenVersion>
              </rules>
            </configuration>
          </plugin>
          <plugin>
            <!-- Writes the properties' values into the published POMs, and leaves the build out of them. -->
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>flatten-maven-plugin</artifactId>
            <version>1.8.0</version>
            <executions>
              <execution>
                <phase>process-resources</phase>
                <goals>
                  <goal>flatten</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <flattenMode>ossrh</flattenMode>
              <updatePomFile>true</updatePomFile>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <pomElements>
                <dependencyManagement>interpolate</dependencyManagement>
              </pomElements>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.8</version>
            <executions>
              <execution>
                <goals>
                  <goal>sign</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.sonatype.central</groupId>
            <artifactId>central-publishing-maven-plugin</artifactId>
            <version>0.12.0</version>
            <extensions>true</extensions>
            <configuration>
              <excludeArtifacts>
                <artifact>kinetic-traffic-examples</artifact>
                <artifact>kinetic-traffic-benchmarks</artifact>
              </excludeArtifacts>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
