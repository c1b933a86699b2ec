package org.thirring.reports.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** A page, built from top to bottom. Every string is plain text and is never read as markup. */
public final class Page {
  private static final int SECTIONS_FOR_CONTENTS = 3;

  private final String title;
  private final List<Map<String, Object>> blocks = new ArrayList<>();
  private final List<Map<String, Object>> sections = new ArrayList<>();
  private List<Map<String, Object>> openRow = new ArrayList<>();
  private String subtitle = "";
  private boolean drawn;

  private Page(String title) {
    this.title = title;
  }

  /** An empty page. */
  public static Page titled(String title) {
    return new Page(title);
  }

  /** Sets the line under the title, such as the machine and the date. */
  public Page subtitle(String text) {
    subtitle = text;
    return this;
  }

  /** Adds a result in large type. */
  public Page answer(String text) {
    return answer(text, Tone.PLAIN);
  }

  /** Adds a tinted result in large type. */
  public Page answer(String text, Tone tone) {
    return add("answer", Map.of("text", text, "tone", tone.cssClass()));
  }

  /** Adds a heading, which the table of contents lists. */
  public Page section(String heading) {
    Map<String, Object> section = Map.of("text", heading, "id", "section-" + (sections.size() + 1));
    sections.add(section);
    return add("section", section);
  }

  /** Adds a heading within a section. */
  public Page subsection(String heading) {
    return text("subsection", heading);
  }

  /** Adds running text. */
  public Page paragraph(String text) {
    return text("paragraph", text);
  }

  /** Adds a caution that stands out. */
  public Page warning(String text) {
    return text("warning", text);
  }

  /** Adds source code or a command, with its line breaks. */
  public Page code(String text) {
    return text("code", text.stripTrailing());
  }

  /** Adds bullet points. */
  public Page list(List<String> items) {
    return add("list", Map.of("items", List.copyOf(items)));
  }

  /** Adds names with their values, in the map's order. */
  public Page facts(Map<String, String> facts) {
    return add("facts", Map.of("items", items(facts)));
  }

  /** Adds a table. Every row has as many cells as the header. */
  public Page table(List<String> header, List<List<String>> rows) {
    return table(header, rows, row -> Tone.PLAIN);
  }

  /** Adds a table with tinted rows. */
  public Page table(
      List<String> header, List<List<String>> rows, Function<List<String>, Tone> tone) {
    return add("table", Table.view(header, rows, tone));
  }

  /** Adds the chart as it is now. Consecutive charts share rows where the window is wide. */
  public Page chart(Plot<?> chart) {
    Figure figure = chart.figure();
    drawn |= !figure.drawing().isEmpty();
    return beside("charts", figure.view());
  }

  /**
   * Adds a prominent card that says what to use. Consecutive ones share rows.
   *
   * @param facts the choice in short parts, in the map's order
   * @param code that applies the choice; may be empty
   */
  public Page recommendation(
      String heading, String sentence, Map<String, String> facts, String code) {
    return beside(
        "cards",
        Map.of(
            "heading",
            heading,
            "text",
            sentence,
            "parts",
            items(facts),
            "snippet",
            code.stripTrailing()));
  }

  /** Adds whatever the caller adds to the page it is given, folded away under one line. */
  public Page details(String summary, Consumer<Page> content) {
    text("fold", summary);
    content.accept(this);
    return add("unfold", Map.of("text", summary));
  }

  /**
   * Shows another HTML document in a frame. This one string is markup, so the caller must escape
   * users' text in it. The frame has no sandbox, in which it would not know its width on loading.
   */
  public Page frame(String label, String document, int pixelsHigh) {
    return add("frame", Map.of("label", label, "document", document, "height", pixelsHigh));
  }

  /** The whole HTML file, to be saved as UTF-8. */
  public String render() {
    return Template.render(
        Map.of(
            "title", title,
            "subtitle", subtitle,
            "contents", sections.size() >= SECTIONS_FOR_CONTENTS,
            "sections", sections,
            "blocks", blocks),
        drawn);
  }

  private static List<Map<String, String>> items(Map<String, String> facts) {
    List<Map<String, String>> items = new ArrayList<>();
    facts.forEach((name, value) -> items.add(Map.of("name", name, "text", value)));
    return items;
  }

  private Page beside(String kind, Map<String, Object> item) {
    if (blocks.isEmpty() || !blocks.get(blocks.size() - 1).containsKey(kind)) {
      openRow = new ArrayList<>();
      add(kind, Map.of("items", openRow));
    }
    openRow.add(item);
    return this;
  }

  private Page text(String kind, String text) {
    return add(kind, Map.of("text", text));
  }

  private Page add(String kind, Map<String, Object> block) {
    blocks.add(Map.of(kind, block));
    return this;
  }
}
