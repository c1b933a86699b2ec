/** Dissection against the dense strategies, by the time for an independent sample. */
@NullMarked
package org.thirring.bench.question.sparse;

import org.jspecify.annotations.NullMarked;
