<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>bnmf.enhancer</groupId>
    <artifactId>enhancer-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>enhancer-core</artifactId>
  <description>The library: no threads, devices or command line</description>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>allocation</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <id>plain-allocation</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>allocation</groups>
              <argLine>-XX:-DoEscapeAnalysis -Dkernels=PlainKernels</argLine>
            </configuration>
          </execution>
          <execution>
            <id>vector-allocation</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>allocation</groups>
              <reportNameSuffix>vectors</reportNameSuffix>
              <argLine>--add-modules=jdk.incubator.vector -Dkernels=VectorKernels
                -XX:CompileCommand=quiet -XX:CompileCommand=dontinline,bnmf.enhancer.kernel.Vector*::*
                -Xbatch -XX:TypeProfileWidth=0 -XX:MaxVectorSize=32</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The other modules' tests use these tests' signals. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Checks that the library calls nothing that Android lacks, after the desugaring that every Android build does. -->
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>animal-sniffer-maven-plugin</artifactId>
            <version>1.28</version>
            <configuration>
              <signature>
                <groupId>com.toasttab.android</groupId>
                <artifactId>gummy-bears-api-26</artifactId>
                <version>0.12.0</version>
              </signature>
              <ignores>
                <!-- Android's build turns records into plain classes. -->
                <ignore>java.lang.Record</ignore>
                <!-- Only loaded where the runtime has them. -->
                <ignore>jdk.incubator.vector.*</ignore>
                <ignore>javax.sound.sampled.*</ignore>
              </ignores>
              <annotations>
                <annotation>bnmf.enhancer.kernel.NotOnAndroid</annotation>
              </annotations>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Sources and Javadoc. The launcher builds with -Dquick, which leaves them out. -->
      <id>packages</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <doclint>all,-missing</doclint>
                  <quiet>true</quiet>
                  <detectOfflineLinks>false</detectOfflineLinks>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
