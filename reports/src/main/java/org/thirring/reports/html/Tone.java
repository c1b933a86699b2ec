package org.thirring.reports.html;

import java.util.Locale;

/** How an answer or a row is tinted. Its text must say the same, for readers without colour. */
public enum Tone {
  PLAIN,
  GOOD,
  BAD,
  DOUBTFUL;

  String cssClass() {
    return name().toLowerCase(Locale.ROOT);
  }
}
