<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bernfem</groupId>
    <artifactId>bernfem</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>bernfem-distribution</artifactId>
  <description>The command line, examples and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-elements</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-equations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-fluxes</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-boundaries</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-limiters</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-integrators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-schemes</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-meshes</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-outputs</artifactId>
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
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
