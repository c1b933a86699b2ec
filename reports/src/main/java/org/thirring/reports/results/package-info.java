/** JMH's result files in every format, and the machine that they came from. */
@NullMarked
package org.thirring.reports.results;

import org.jspecify.annotations.NullMarked;
