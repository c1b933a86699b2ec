/** Real and complex Langevin dynamics of the ring's auxiliary field. */
@NullMarked
package org.thirring.core.sampling.langevin;

import org.jspecify.annotations.NullMarked;
