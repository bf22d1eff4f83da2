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

  <artifactId>bernfem-all</artifactId>
  <description>The core and every shipped plugin, as one dependency for a program that runs a solver.</description>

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
      <artifactId>bernfem-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-meshes</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-outputs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-mpi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-opencl</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The jar is empty on purpose: it spares its users a dependency of type pom. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
