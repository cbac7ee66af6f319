<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.resfas</groupId>
    <artifactId>resfas</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ensemble</artifactId>
  <description>Random fields, multilevel Monte Carlo and ensembles, on threads or Spark</description>

  <properties>
    <!-- The sources that need Spark. The profile below brings them in. -->
    <left.out>**/spark/**</left.out>
    <left.out.tests>**/Spark*</left.out.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>fas-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>coarsening</artifactId>
    </dependency>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>fas-impl</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>${left.out}</exclude>
          </excludes>
          <testExcludes>
            <testExclude>${left.out.tests}</testExclude>
          </testExcludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- It cannot be read without Spark, and is no part of the API. -->
          <excludePackageNames>org.resfas.internal.spark</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- -Pspark downloads Spark, which is over 200 MB. -->
      <id>spark</id>
      <properties>
        <left.out>nothing</left.out>
        <left.out.tests>nothing</left.out.tests>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.apache.spark</groupId>
          <artifactId>spark-core_2.13</artifactId>
          <version>4.3.0</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <!-- Makes target/spark a Spark home, for the launcher and for local executors. -->
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.8.1</version>
            <executions>
              <execution>
                <phase>generate-test-resources</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>compile</includeScope>
                  <excludeGroupIds>org.resfas</excludeGroupIds>
                  <outputDirectory>${project.build.directory}/spark/jars</outputDirectory>
                  <silent>true</silent>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>--add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED</argLine>
              <systemPropertyVariables>
                <log4j2.configurationFile>${project.basedir}/conf/log4j2.properties</log4j2.configurationFile>
              </systemPropertyVariables>
              <environmentVariables>
                <OPENBLAS_NUM_THREADS>1</OPENBLAS_NUM_THREADS>
                <SPARK_HOME>${project.build.directory}/spark</SPARK_HOME>
                <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
                <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
                <SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
              </environmentVariables>
            </configuration>
            <executions>
              <execution>
                <!-- Only jars can be sent to an executor. -->
                <id>from-jars</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <classesDirectory>${project.build.directory}/${project.build.finalName}.jar</classesDirectory>
                  <test>*IT</test>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
