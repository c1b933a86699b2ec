/** Which strategy, backend and workload is fastest at which bond density? */
@NullMarked
package org.thirring.bench.question.threshold;

import org.jspecify.annotations.NullMarked;
