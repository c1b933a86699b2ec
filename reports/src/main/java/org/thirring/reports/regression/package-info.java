/** Deciding whether benchmarks got slower, and saying so to people and to CI. */
@NullMarked
package org.thirring.reports.regression;

import org.jspecify.annotations.NullMarked;
