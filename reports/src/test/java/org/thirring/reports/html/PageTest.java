package org.thirring.reports.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.thirring.reports.io.Json;

class PageTest {
  private static final List<Point> POINTS = List.of(Point.of(1, 2), Point.withError(2, 3, 0.5));

  @Test
  void textStaysTextEverywhere() {
    String name = "</script><b>\"'{{title}}";
    String html =
        Page.titled(name)
            .subtitle(name)
            .answer(name)
            .section(name)
            .section(name)
            .section(name)
            .subsection(name)
            .paragraph(name)
            .warning(name)
            .code(name)
            .list(List.of(name))
            .facts(Map.of(name, name))
            .table(List.of(name), List.of(List.of(name)))
            .frame(name, name, 100)
            .chart(
                Chart.of(name, name, name)
                    .caption(name)
                    .markX(name, 1)
                    .line(name, List.of(Point.of(1, 1).withNote(name))))
            .chart(BarChart.of(name, name).bar(name, name, 1))
            .chart(RatioChart.of(name, name).row(name, name, Tone.BAD, 2, 1, 3, new double[] {2}))
            .chart(WinnerMap.of(name, name).span(name, name, 0, 1).boundary(name, name, 1, 0, 1))
            .recommendation(name, name, Map.of(name, name), name)
            .details(name, page -> page.paragraph(name))
            .render();
    String body = html.substring(0, html.indexOf("<footer>"));
    assertThat(body).doesNotContain("</script>", "<b>", "\"'").contains("&lt;/script&gt;&lt;b&gt;");
  }

  @Test
  void chartsBringTheirLibraryAndNothingIsFetched() {
    String plain = Page.titled("t").paragraph("p").render();
    String drawn = Page.titled("t").chart(Chart.of("c", "x", "y").line("a", POINTS)).render();
    assertThat(plain).hasSizeLessThan(20_000);
    assertThat(drawn)
        .hasSizeGreaterThan(500_000)
        .contains("default-src 'none'")
        .doesNotContain("<script src", "rel=\"stylesheet\"");
  }

  @Test
  void onlyConsecutiveChartsShareARow() {
    Chart chart = Chart.of("c", "x", "y").line("a", POINTS);
    String html = Page.titled("t").chart(chart).chart(chart).paragraph("p").chart(chart).render();
    assertThat(html.split("<div class=\"charts\">", -1)).hasSize(3);
    assertThat(html.split("<figure", -1)).hasSize(4);
  }

  @Test
  void pointsReachTheScriptAsArraysWithNullForUnknown() throws IOException {
    JsonNode drawing =
        Json.mapper().readTree(Chart.of("c", "x", "y").band("a", POINTS).figure().drawing());
    assertThat(drawing.at("/series/0/points"))
        .hasToString("[[1.0,2.0,null,null,\"\"],[2.0,3.0,2.5,3.5,\"\"]]");
  }

  @Test
  void pointsThatCannotBeShownAreCounted() {
    List<Point> points = List.of(Point.of(1, 0), Point.of(2, Double.NaN), Point.of(3, 1));
    assertThat(Chart.of("c", "x", "y").line("a", points).figure().caption()).contains("1 point");
    assertThat(Chart.of("c", "x", "y").logY().line("a", points).figure().caption())
        .contains("2 points");
    assertThat(Page.titled("t").chart(BarChart.of("c", "v").bar("a", "", Double.NaN)).render())
        .contains("Nothing to plot");
  }

  @Test
  void everyRatioKeepsItsRowAndItsWords() throws IOException {
    double[] none = {};
    RatioChart chart =
        RatioChart.of("c", "x")
            .row("same name", "regression", Tone.BAD, 1.123, 1.1, 1.2, new double[] {1.1, 1.15})
            .row("same name", "regression", Tone.BAD, Double.POSITIVE_INFINITY, 1, 1, none)
            .row("new", "added", Tone.PLAIN, Double.NaN, Double.NaN, Double.NaN, none);
    JsonNode drawing = Json.mapper().readTree(chart.figure().drawing());
    assertThat(drawing.at("/y/labels")).hasSize(3);
    assertThat(drawing.at("/series/0/points/0/4").asText()).isEqualTo("+12.3% regression");
    assertThat(drawing.at("/series/1/points")).hasSize(2);
    assertThat(drawing.at("/series/2/points").toString()).contains("∞ regression", "added");
    assertThat(chart.figure().caption()).isEmpty();
  }

  @Test
  void tablesAlignNumbersAndRefuseRaggedRows() {
    List<List<String>> rows = List.of(List.of("x", "1.5 ns"), List.of("y", "n/a"));
    assertThat(Page.titled("t").table(List.of("a", "b"), rows, row -> Tone.BAD).render())
        .contains("<tr class=\"bad\"><td>x</td><td class=\"number\">1.5 ns</td>");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Page.titled("t").table(List.of("a"), rows));
  }
}
