package org.thirring.reports.regression;

import org.thirring.reports.history.Commit;
import org.thirring.reports.results.Environment;

/**
 * Where the paired forks of a comparison came from.
 *
 * @param head the commit that the working tree stood on
 * @param uncommitted whether the working tree differed from it
 * @param interrupted whether the run was stopped before its end
 */
public record GateRun(
    Commit base, Commit head, boolean uncommitted, boolean interrupted, Environment environment) {}
