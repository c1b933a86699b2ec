/** The application: benchmarks, their runner, studies and the command line. */
@NullMarked
package org.thirring.bench;

import org.jspecify.annotations.NullMarked;
