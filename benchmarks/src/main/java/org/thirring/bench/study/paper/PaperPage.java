package org.thirring.bench.study.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.thirring.core.ratio.Strategy;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Numbers;

/** The table, the figures and the printed numbers on one page. */
final class PaperPage {
  private PaperPage() {}

  static String render(Simulations simulations, List<Tally> tallies, long seed, double statistics) {
    Page page =
        Page.titled("The paper's table and figures, recomputed")
            .subtitle(
                "Daming Li, Comparison between Fermion Bag Approach and Complex Langevin Dynamics"
                    + " for Massive Thirring Model at Finite Density in 0 + 1 Dimensions. Seed "
                    + seed
                    + ".")
            .answer(answer(tallies));
    if (statistics < 1) {
      page.warning("These runs have only " + statistics + " of the full statistics.");
    }
    page.section("The grid")
        .paragraph(
            "N = 8; m = 0.1, 1, 3, 100; U = 1/400, 1/12, 1/4, 10; μ = 0 to 2 in steps of 0.2. A"
                + " point is wrong if its condensate or its density is. A method marks itself"
                + " reliable without the exact solution.")
        .table(Tally.HEADER, tallies.stream().map(Tally::row).toList())
        .paragraph(
            "The fermion bag is the paper's local chain with its 10⁷ steps. Series named \"paper's"
                + " steps\" take the paper's Euler step and run length, which real Langevin"
                + " spreads over 16 fields. Complex steps are"
                + " shortened where the drift is large. The other Langevin series have our default"
                + " settings. A pull is the distance from the exact value in errors.")
        .section("Where our numbers differ from the printed ones")
        .paragraph(
            "Two differences are real: the traces under figure 1 carry the bias of the Euler step,"
                + " and the bond count at U = 10 is above the exact mean. All are at N = 8, m = 1.")
        .table(Printed.HEADER, Printed.ALL.stream().map(row -> row.row(simulations)).toList());
    addWeights(page);
    for (PaperFigure figure : PaperFigure.ALL) {
      page.section("Figure " + figure.number() + ": " + figure.title())
          .paragraph(figure.comment())
          .paragraph(figure.parameters());
      for (Panel panel : figure.panels()) {
        panel.addTo(page, simulations);
      }
      if (figure.number() == PaperFigure.RELATIVE_ERRORS) {
        page.chart(figure.panels().get(1).relativeErrors(simulations));
      }
      addPulls(page, figure.readings(simulations));
    }
    return page.render();
  }

  private static String answer(List<Tally> tallies) {
    return String.format(
        Locale.ROOT,
        "%d of the table's %d weights agree with the printed digits. Of %d results on the"
            + " paper's grid, %d are wrong by 5 errors, and %d of those are marked reliable.",
        WeightRow.ALL.stream().filter(WeightRow::agrees).count(),
        WeightRow.ALL.size(),
        tallies.stream().mapToInt(Tally::points).sum(),
        tallies.stream().mapToInt(Tally::wrong).sum(),
        tallies.stream().mapToInt(Tally::wrongYetReliable).sum());
  }

  private static void addWeights(Page page) {
    List<String> header = new ArrayList<>(List.of("Occupied sites", "Printed"));
    WeightRow.STRATEGIES.forEach(strategy -> header.add(strategy.label()));
    header.add("Agrees");
    List<List<String>> rows = new ArrayList<>();
    for (WeightRow weight : WeightRow.ALL) {
      List<String> row = new ArrayList<>(List.of(weight.occupied(), weight.printed()));
      for (Strategy strategy : WeightRow.STRATEGIES) {
        row.add(String.format(Locale.ROOT, "%.8f", weight.weight(strategy)));
      }
      row.add(weight.agrees() ? "yes" : "no");
      rows.add(row);
    }
    page.section("Table 1: the weight C").paragraph("N = 8, m = 0.1, μ = 1.").table(header, rows);
  }

  private static void addPulls(Page page, List<Reading> readings) {
    List<List<String>> rows = new ArrayList<>();
    for (Method method : Method.values()) {
      List<Reading> own =
          readings.stream()
              .filter(at -> at.run().method() == method && !Double.isNaN(at.pull()))
              .toList();
      if (!own.isEmpty()) {
        double squares = own.stream().mapToDouble(at -> at.pull() * at.pull()).sum();
        double largest = own.stream().mapToDouble(at -> Math.abs(at.pull())).max().orElseThrow();
        rows.add(
            List.of(
                method.label,
                Numbers.significant(squares / own.size(), 3),
                Numbers.significant(largest, 3),
                own.stream().filter(Reading::reliable).count() + " of " + own.size()));
      }
    }
    if (!rows.isEmpty()) {
      page.table(List.of("Series", "χ²/n", "Largest pull", "Values marked reliable"), rows);
    }
  }
}
