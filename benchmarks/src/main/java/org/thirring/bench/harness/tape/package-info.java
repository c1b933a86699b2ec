/** Recorded Monte Carlo steps, which every contender replays. */
@NullMarked
package org.thirring.bench.harness.tape;

import org.jspecify.annotations.NullMarked;
