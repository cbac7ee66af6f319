<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.resfas</groupId>
    <artifactId>resfas</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fas-impl</artifactId>
  <description>The solvers: nonlinear multigrid, and one-level Picard and Newton</description>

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
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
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
              <Automatic-Module-Name>org.resfas.impl</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Jars for hosts that do not use Maven. -->
      <id>distribution</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <!-- Log4j is the host's, if it has one. -->
                  <exclude>org.apache.logging.log4j:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <!-- A host may have its own versions. JNI binds dev.ludovic and org.netlib.util by name. -->
              <relocations>
                <relocation>
                  <pattern>org.ojalgo</pattern>
                  <shadedPattern>org.resfas.internal.shaded.ojalgo</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>no.uib.cipr</pattern>
                  <shadedPattern>org.resfas.internal.shaded.mtj</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.github.fommil</pattern>
                  <shadedPattern>org.resfas.internal.shaded.fommil</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.j_paine</pattern>
                  <shadedPattern>org.resfas.internal.shaded.paine</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.netlib</pattern>
                  <shadedPattern>org.resfas.internal.shaded.netlib</shadedPattern>
                  <excludes>
                    <exclude>org.netlib.util.*</exclude>
                  </excludes>
                </relocation>
              </relocations>
            </configuration>
            <executions>
              <execution>
                <!-- The solvers and their libraries, for a host that has fas-api. -->
                <id>plugin</id>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <shadedClassifierName>plugin</shadedClassifierName>
                  <artifactSet>
                    <excludes combine.children="append">
                      <exclude>org.resfas:fas-api</exclude>
                    </excludes>
                  </artifactSet>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <manifestEntries>
                        <Automatic-Module-Name>org.resfas.plugin</Automatic-Module-Name>
                      </manifestEntries>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
              <execution>
                <!-- The same with fas-api, whose module name it takes. -->
                <id>all</id>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <shadedClassifierName>all</shadedClassifierName>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <mainClass>org.resfas.internal.bindings.AotCache</mainClass>
                      <manifestEntries>
                        <Automatic-Module-Name>org.resfas.api</Automatic-Module-Name>
                      </manifestEntries>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
              <execution>
                <!-- No other library, and so no spectral levels. The bindings take this one. -->
                <id>lean</id>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <shadedClassifierName>lean</shadedClassifierName>
                  <artifactSet>
                    <includes>
                      <include>org.resfas:*</include>
                    </includes>
                  </artifactSet>
                  <filters combine.children="append">
                    <filter>
                      <artifact>org.resfas:coarsening</artifact>
                      <excludes>
                        <exclude>META-INF/NOTICE</exclude>
                        <exclude>META-INF/licenses/**</exclude>
                        <exclude>org/resfas/upscaling/**</exclude>
                      </excludes>
                    </filter>
                  </filters>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <mainClass>org.resfas.internal.bindings.AotCache</mainClass>
                      <manifestEntries>
                        <Automatic-Module-Name>org.resfas.api</Automatic-Module-Name>
                      </manifestEntries>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
