<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.crosspatch</groupId>
    <artifactId>crosspatch</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gateway</artifactId>
  <description>The program: command line, configuration, storage and wiring.</description>

  <dependencies>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>iwf-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>media-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>sip-side</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>driver-p25</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
