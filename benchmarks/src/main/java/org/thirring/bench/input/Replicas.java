package org.thirring.bench.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.thirring.reports.io.BadInputException;

/**
 * Files of the same columns, brought into one order.
 *
 * @param series for each file its numbers, as [column][row]
 */
public record Replicas(List<String> names, List<double[][]> series, List<String> warnings) {
  /** Matches columns by name to those of the first file that has names, and else by position. */
  public static Replicas read(List<Path> files) {
    List<ColumnFile> tables = files.stream().map(ColumnFile::read).toList();
    ColumnFile model = tables.stream().filter(ColumnFile::named).findFirst().orElse(tables.get(0));
    Path modelFile = files.get(tables.indexOf(model));
    List<String> wanted = folded(model.names());
    List<double[][]> series = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int r = 0; r < tables.size(); r++) {
      ColumnFile table = tables.get(r);
      warnings.addAll(table.warnings());
      List<String> own = folded(table.names());
      if (own.size() != wanted.size()) {
        throw new BadInputException(
            files.get(r)
                + (": has " + own.size() + " columns, and " + modelFile + " has " + wanted.size())
                + "; replicas must have the same");
      }
      if (!table.named() || own.equals(wanted)) {
        series.add(table.columns());
        continue;
      }
      String difference =
          files.get(r)
              + (": its header names the columns " + listed(table))
              + (", and that of " + modelFile + " " + listed(model));
      if (own.containsAll(wanted) && new HashSet<>(wanted).size() == wanted.size()) {
        series.add(
            wanted.stream()
                .map(name -> table.columns()[own.indexOf(name)])
                .toArray(double[][]::new));
      } else if (IntStream.range(0, own.size())
          .anyMatch(c -> !own.get(c).equals(wanted.get(c)) && wanted.contains(own.get(c)))) {
        throw new BadInputException(difference + "; give all replicas the same names");
      } else {
        warnings.add(difference + "; they are matched by position");
        series.add(table.columns());
      }
    }
    return new Replicas(model.names(), series, warnings);
  }

  /** Case plays no part, unless it is all that tells two columns apart. */
  private static List<String> folded(List<String> names) {
    List<String> lower = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return new HashSet<>(lower).size() == names.size() ? lower : names;
  }

  private static String listed(ColumnFile table) {
    return NumberCells.quoted(String.join(", ", table.names()));
  }
}
