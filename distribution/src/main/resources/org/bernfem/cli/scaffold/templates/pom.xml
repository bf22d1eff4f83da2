<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>plugin</groupId>
  <artifactId>@NAME@</artifactId>
  <version>1.0</version>

  <properties>
    <!-- Your BernFEM's artifacts. On another machine, give -Dbernfem.repository=file:///FOLDER. -->
    <bernfem.repository>@REPOSITORY@</bernfem.repository>
    <bernfem.version>@VERSION@</bernfem.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <repositories>
    <repository>
      <id>bernfem</id>
      <url>${bernfem.repository}</url>
      <releases>
        <!-- A checkout's build writes no checksums. -->
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-api</artifactId>
      <version>${bernfem.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-toolkit</artifactId>
      <version>${bernfem.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-space</artifactId>
      <version>${bernfem.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-testkit</artifactId>
      <version>${bernfem.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The contracts that run cases use the shipped plugins. -->
    <dependency>
      <groupId>org.bernfem</groupId>
      <artifactId>bernfem-all</artifactId>
      <version>${bernfem.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifestEntries>
              <BernFEM-API>@API@</BernFEM-API>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
