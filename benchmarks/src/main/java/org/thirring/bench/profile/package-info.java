/** Runs a benchmark or a command in a JVM of its own, under Flight Recorder. */
@NullMarked
package org.thirring.bench.profile;

import org.jspecify.annotations.NullMarked;
