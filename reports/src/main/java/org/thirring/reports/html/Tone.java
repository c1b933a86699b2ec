package org.thirring.reports.html;

/** How a table row is tinted. The row's text must say the same, for readers without colour. */
public enum Tone {
  PLAIN,
  GOOD,
  BAD,
  DOUBTFUL
}
