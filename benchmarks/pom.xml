<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.thirring</groupId>
    <artifactId>thirring-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>thirring-bench</artifactId>
  <name>thirring-benchmarks</name>
  <description>The JMH benchmarks, their runner and the command line.</description>

  <properties>
    <jmh.plan>default</jmh.plan>
    <jmh.include/>
    <jmh.args/>
    <jmh.options/>
    <spring-boot.run.skip>false</spring-boot.run.skip>
    <spring-boot.run.main-class>org.thirring.bench.cli.MavenMain</spring-boot.run.main-class>
    <spring-boot.run.workingDirectory>${maven.multiModuleProjectDirectory}</spring-boot.run.workingDirectory>
    <spring-boot.run.jvmArguments>--add-modules jdk.incubator.vector</spring-boot.run.jvmArguments>
    <!-- An optimised launch stops the JIT at its first tier, and every figure would be wrong. -->
    <spring-boot.run.optimizedLaunch>false</spring-boot.run.optimizedLaunch>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.thirring</groupId>
      <artifactId>thirring-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.thirring</groupId>
      <artifactId>thirring-reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>thirring-bench</finalName>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>jmh-run-alias</artifactId>
          <configuration>
            <!-- Maven looks for this under the alias, not under the plugin it relocates to. -->
            <!-- The environment carries spaces, commas and quotes unchanged; arguments do not. -->
            <environmentVariables>
              <THIRRING_JMH_PLAN>${jmh.plan}</THIRRING_JMH_PLAN>
              <THIRRING_JMH_INCLUDE>${jmh.include}</THIRRING_JMH_INCLUDE>
              <THIRRING_JMH_ARGS>${jmh.args}</THIRRING_JMH_ARGS>
              <THIRRING_JMH_OPTIONS>${jmh.options}</THIRRING_JMH_OPTIONS>
            </environmentVariables>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
