/** The file thresholds.json, and look-up in it. */
@NullMarked
package org.thirring.bench.input.thresholds;

import org.jspecify.annotations.NullMarked;
