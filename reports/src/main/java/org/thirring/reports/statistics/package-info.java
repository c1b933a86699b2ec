/** Summaries of a few repeated measurements. */
@NullMarked
package org.thirring.reports.statistics;

import org.jspecify.annotations.NullMarked;
