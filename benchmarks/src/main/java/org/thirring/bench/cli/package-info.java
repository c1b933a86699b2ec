/** One thin class for each command. */
@NullMarked
package org.thirring.bench.cli;

import org.jspecify.annotations.NullMarked;
