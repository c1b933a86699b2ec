package org.thirring.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The tables under reference/, computed independently of this code; see the README there. */
public final class Reference {
  private Reference() {}

  public static List<String[]> rows(String name) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + name)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().skip(1).map(line -> line.split("\t")).toList();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
