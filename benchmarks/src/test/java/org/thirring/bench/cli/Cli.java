package org.thirring.bench.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.thirring.reports.io.Json;

/** The outcome of one command, run in this JVM. */
record Cli(int code, String out, String err) {
  static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(code, out.toString(), err.toString());
  }

  static Cli line(String words) {
    return run((Object[]) words.split(" "));
  }

  JsonNode json() {
    try {
      return Json.mapper().readTree(out);
    } catch (JsonProcessingException cause) {
      throw new AssertionError("not JSON: " + out + err, cause);
    }
  }
}
