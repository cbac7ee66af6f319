<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.resfas</groupId>
    <artifactId>resfas</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bindings</artifactId>
  <description>Adapters for MTJ and ojAlgo, and the tests of the Octave, Python and C bindings</description>

  <dependencies>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>fas-api</artifactId>
    </dependency>
    <!-- A host brings the one that it uses. -->
    <dependency>
      <groupId>com.googlecode.matrix-toolkits-java</groupId>
      <artifactId>mtj</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>fas-impl</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Python's package takes the runner's jar, and the simulator's. -->
    <dependency>
      <groupId>org.resfas</groupId>
      <artifactId>egg-model</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.resfas.adapters</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>distribution</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
