/** The engine: cases in, timed turns out. It knows nothing of physics or of our own benchmarks. */
@NullMarked
package org.thirring.bench.measure;

import org.jspecify.annotations.NullMarked;
