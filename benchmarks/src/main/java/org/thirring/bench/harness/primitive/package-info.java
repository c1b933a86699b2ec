/** The operations that PrimitiveBenchmark times. */
@NullMarked
package org.thirring.bench.harness.primitive;

import org.jspecify.annotations.NullMarked;
