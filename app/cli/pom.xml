<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.simplebilevel</groupId>
    <artifactId>bilevel-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>bilevel-cli</artifactId>
  <description>The command line</description>
  <properties>
    <module.name>org.simplebilevel.cli</module.name>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
