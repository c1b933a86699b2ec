package org.thirring.bench.study;

/** The parameters of one result. A user's matrix has no mass or μ of its own; they are NaN. */
public record ScanPoint(double mass, double mu, double coupling) {}
