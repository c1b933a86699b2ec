/** A run: which questions it asks, in which order it measures, and the files that it writes. */
@NullMarked
package org.thirring.bench.question;

import org.jspecify.annotations.NullMarked;
