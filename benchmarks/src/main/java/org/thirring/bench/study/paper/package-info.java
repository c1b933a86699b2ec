/** The paper's table and figures, and the benchmarks that compare its methods. */
@NullMarked
package org.thirring.bench.study.paper;

import org.jspecify.annotations.NullMarked;
