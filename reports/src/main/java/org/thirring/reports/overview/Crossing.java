package org.thirring.reports.overview;

import java.util.Map;

/**
 * The value of a parameter at which one contender overtakes another.
 *
 * @param fixed the method and parameters that both contenders share, where they vary in the file
 * @param low with {@code high}, the 95% interval; NaN without repeated forks or where unbounded
 * @param from with {@code to}, the measured values on either side
 */
public record Crossing(
    String benchmark,
    String mode,
    Map<String, String> fixed,
    String parameter,
    double crossover,
    double low,
    double high,
    double from,
    double to,
    String fasterBelow,
    String fasterAbove) {}
