<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.simplebilevel</groupId>
    <artifactId>bilevel-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>bilevel-operators</artifactId>
  <description>Functions, linear operators, schedules and stopping rules</description>
  <properties>
    <module.name>org.simplebilevel.operators</module.name>
    <javadoc.options>-quiet --add-modules jdk.incubator.vector</javadoc.options>
    <!-- Lets the kernels add the vector module without the JVM's warning. -->
    <test.jvm.options>-XX:+UseSerialGC --add-exports java.base/jdk.internal.module=ALL-UNNAMED</test.jvm.options>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
    </dependency>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <!-- javac warns about an incubator module unless all warnings are off, so its one user is compiled apart. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/VectorLoops.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>compile-vector-loops</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/VectorLoops.java</include>
              </includes>
              <showWarnings>false</showWarnings>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>-Xlint:none</arg>
                <arg>-implicit:none</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
