package org.thirring.bench.input;

/**
 * A line of a column file, with the spaces and minus signs of word processors made plain.
 *
 * @param text without a comment at its end, or a whole comment without its mark
 */
record TextLine(int number, String text, boolean comment) {
  static final TextLine NONE = new TextLine(0, "", false);

  static TextLine of(int number, String raw) {
    String text =
        raw.replace('\u00a0', ' ')
            .replace('\u202f', ' ')
            .replace('\0', ' ')
            .replace('\u2212', '-')
            .strip();
    if (text.startsWith("//") || (!text.isEmpty() && "#%@!".indexOf(text.charAt(0)) >= 0)) {
      return new TextLine(number, text.replaceFirst("^[#%@!/]++\\s*+", ""), true);
    }
    int comment = text.indexOf(" #");
    return new TextLine(number, comment < 0 ? text : text.substring(0, comment).strip(), false);
  }

  String quoted() {
    return NumberCells.quoted(text);
  }
}
