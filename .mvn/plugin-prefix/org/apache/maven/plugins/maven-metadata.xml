<?xml version="1.0" encoding="UTF-8"?>
<metadata>
  <plugins>
    <plugin>
      <name>thirring-bench launcher</name>
      <prefix>jmh</prefix>
      <artifactId>jmh-run-alias</artifactId>
    </plugin>
  </plugins>
</metadata>
