package org.thirring.reports.history;

import java.time.Instant;
import java.util.Objects;
import org.thirring.reports.io.BadInputException;

/**
 * A version of the measured code.
 *
 * @param id a git hash, or any label
 * @param date in ISO 8601, which orders the history
 * @param depth the number of its ancestors, which orders commits of one second; 0 if unknown
 */
public record Commit(String id, String date, long depth, String subject) {
  /** Needs a name and a valid date. */
  public Commit {
    if (id == null || id.isBlank() || date == null) {
      throw new BadInputException("a commit needs a name and a date");
    }
    date = Instant.parse(date).toString();
    subject = Objects.requireNonNullElse(subject, "");
  }

  /** A hash cut to ten digits, or the whole label. */
  public String label() {
    return id.matches("[0-9a-f]{40,64}") ? id.substring(0, 10) : id;
  }

  Instant instant() {
    return Instant.parse(date);
  }
}
