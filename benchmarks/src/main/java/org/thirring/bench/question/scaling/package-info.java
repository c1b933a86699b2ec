/** How do traces, drifts and the paper's methods scale? */
@NullMarked
package org.thirring.bench.question.scaling;

import org.jspecify.annotations.NullMarked;
