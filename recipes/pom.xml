<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ngshift</groupId>
    <artifactId>ngshift-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>ngshift-recipes</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.ngshift</groupId>
      <artifactId>ngshift-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Read by a build step only; the test scope keeps it out of the packages. -->
    <dependency>
      <groupId>org.mvnpm</groupId>
      <artifactId>aria-query</artifactId>
      <version>5.3.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <!-- test-corpus compiles what is written there. -->
            <ngshift.runLog>${project.build.directory}/recipe-runs.jsonl</ngshift.runLog>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>write-aria-table</id>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.ngshift.recipes.accessibility.AriaTable</mainClass>
              <classpathScope>test</classpathScope>
              <arguments>
                <argument>${project.build.outputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
