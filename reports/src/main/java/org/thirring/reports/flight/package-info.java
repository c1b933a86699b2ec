/** Flight recordings: where time and memory went, and what grew between two of them. */
@NullMarked
package org.thirring.reports.flight;

import org.jspecify.annotations.NullMarked;
