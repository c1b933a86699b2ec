/** Simulations as users run them: scans, threads, checkpoints and series files. */
@NullMarked
package org.thirring.bench.study;

import org.jspecify.annotations.NullMarked;
