/** Where two measured curves cross, and how a cost scales. */
@NullMarked
package org.thirring.reports.crossover;

import org.jspecify.annotations.NullMarked;
