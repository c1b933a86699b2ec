/** Builds a git ref and the working tree, and measures one against the other. */
@NullMarked
package org.thirring.bench.question.gate;

import org.jspecify.annotations.NullMarked;
