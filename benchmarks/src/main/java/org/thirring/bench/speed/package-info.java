/** Races between backends, the machine's own limits, and the plan "speed" that reports both. */
@NullMarked
package org.thirring.bench.speed;

import org.jspecify.annotations.NullMarked;
