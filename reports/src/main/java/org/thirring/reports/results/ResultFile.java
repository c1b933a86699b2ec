package org.thirring.reports.results;

import java.util.List;

/**
 * The content of one result file.
 *
 * @param name what messages call the file
 * @param results in the file's order; a file with several tables may repeat a key
 * @param warnings about numbers that are approximate or were open to doubt
 */
public record ResultFile(String name, List<BenchmarkResult> results, List<String> warnings) {
  /** Copies the lists. */
  public ResultFile {
    results = List.copyOf(results);
    warnings = List.copyOf(warnings);
  }
}
