package org.thirring.reports.html;

/**
 * What every kind of chart has: a title, a caption and a width.
 *
 * @param <P> the kind, so that calls can be chained
 */
public abstract class Plot<P extends Plot<P>> {
  private final String title;
  private String caption = "";
  private boolean wide;

  Plot(String title) {
    this.title = title;
  }

  /** Sets the text below the chart. */
  public final P caption(String text) {
    caption = text;
    return self();
  }

  /** Gives the chart a row to itself. */
  public final P wide() {
    wide = true;
    return self();
  }

  abstract P self();

  abstract Drawing drawing();

  final Figure figure() {
    return Figure.of(title, caption, wide, drawing());
  }
}
