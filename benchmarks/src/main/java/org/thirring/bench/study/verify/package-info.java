/** Checks of every strategy and backend against an independent evaluation. */
@NullMarked
package org.thirring.bench.study.verify;

import org.jspecify.annotations.NullMarked;
