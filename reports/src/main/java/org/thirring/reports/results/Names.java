package org.thirring.reports.results;

/** JMH's text tables shorten benchmark names; JSON and CSV do not. */
public final class Names {
  private Names() {}

  /** Whether the first is the second with packages dropped or cut short, as in o.e.Bench.run. */
  public static boolean abbreviates(String shortened, String full) {
    String[] few = shortened.split("\\.", -1);
    String[] all = full.split("\\.", -1);
    if (few.length > all.length) {
      return false;
    }
    for (int back = 1; back <= few.length; back++) {
      String part = few[few.length - back];
      String whole = all[all.length - back];
      if (!part.equals(whole) && !(back > 2 && part.length() == 1 && whole.startsWith(part))) {
        return false;
      }
    }
    return true;
  }
}
