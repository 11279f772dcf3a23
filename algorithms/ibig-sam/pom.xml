<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.simplebilevel</groupId>
    <artifactId>bilevel-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>bilevel-ibig-sam</artifactId>
  <description>Algorithm plugin: iBiG-SAM</description>
  <properties>
    <module.name>org.simplebilevel.algorithms.ibigsam</module.name>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-operators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.simplebilevel</groupId>
      <artifactId>bilevel-big-sam</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
