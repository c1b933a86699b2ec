/** Plans, the runner and run folders. */
@NullMarked
package org.thirring.bench.run;

import org.jspecify.annotations.NullMarked;
