<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.crosspatch</groupId>
    <artifactId>crosspatch</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>key-management</artifactId>
  <description>Keys: their derivation, their delivery by MIKEY-SAKKE, and their store.</description>

  <properties>
    <!-- The pairings need the optimising compiler. -->
    <testCompilerLevel>4</testCompilerLevel>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>iwf-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>storage</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crosspatch</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
