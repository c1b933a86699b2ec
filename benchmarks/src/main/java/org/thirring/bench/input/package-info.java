/** Users' own fermion matrices. */
@NullMarked
package org.thirring.bench.input;

import org.jspecify.annotations.NullMarked;
