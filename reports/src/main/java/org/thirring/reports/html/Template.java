package org.thirring.reports.html;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Fills page.mustache. Only the style and the scripts loaded here go in unescaped. */
final class Template {
  private static final Mustache PAGE =
      new DefaultMustacheFactory().compile(new StringReader(resource("page.mustache")), "page");
  private static final List<String> CHART_SCRIPTS =
      List.of(
          "scales.js", "looks.js", "plot.js", "curves.js", "rows.js", "picture.js", "charts.js");

  private Template() {}

  static String render(Map<String, Object> page, boolean withCharts) {
    List<String> scripts = new ArrayList<>(List.of(resource("page.js")));
    if (withCharts) {
      scripts.add(echarts());
      CHART_SCRIPTS.forEach(name -> scripts.add(resource(name)));
    }
    Map<String, Object> assets = Map.of("style", resource("page.css"), "scripts", scripts);
    StringWriter html = new StringWriter();
    PAGE.execute(html, new Object[] {assets, page});
    return html.toString();
  }

  private static String echarts() {
    Properties webJar = new Properties();
    try {
      webJar.load(
          new StringReader(resource("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    String version = webJar.getProperty("version");
    return resource("/META-INF/resources/webjars/echarts/" + version + "/dist/echarts.min.js");
  }

  private static String resource(String name) {
    try (InputStream in = Template.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
