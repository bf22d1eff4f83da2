<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bernfem</groupId>
    <artifactId>bernfem</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bernfem-space</artifactId>
  <description>Batches of cells, their faces, geometry and ghosts: the kit from which schemes are built.</description>
  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-toolkit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-cpu</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
