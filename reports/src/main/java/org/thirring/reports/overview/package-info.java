/** A report on any JMH results, with the crossovers along their numeric parameters. */
@NullMarked
package org.thirring.reports.overview;

import org.jspecify.annotations.NullMarked;
