<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.calib</groupId>
  <artifactId>calib-parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <name>Calib</name>
  <description>A language and tools for calibrating structural design codes.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <xtext.version>2.42.0</xtext.version>
    <mwe2.version>2.25.0</mwe2.version>
    <tycho.version>4.0.13</tycho.version>
  </properties>

  <modules>
    <module>releng/org.calib.java.parent</module>
    <module>plugins/org.calib.reliability</module>
    <module>plugins/org.calib.dsl</module>
    <module>plugins/org.calib.engine</module>
    <module>plugins/org.calib.report</module>
    <module>plugins/org.calib.cli</module>
  </modules>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.eclipse.xtext</groupId>
        <artifactId>xtext-dev-bom</artifactId>
        <version>${xtext.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <!-- LSP4J asks for a version range, which would make Maven search snapshot repositories. -->
      <dependency>
        <groupId>com.google.code.gson</groupId>
        <artifactId>gson</artifactId>
        <version>2.13.2</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The Tycho modules. -Dheadless leaves them out, and Tycho with them. -->
    <profile>
      <id>eclipse</id>
      <activation>
        <property>
          <name>!headless</name>
        </property>
      </activation>
      <modules>
        <module>releng/org.calib.tycho.parent</module>
        <module>features/org.calib.feature</module>
        <module>releng/org.calib.repository</module>
      </modules>
    </profile>
  </profiles>
</project>
