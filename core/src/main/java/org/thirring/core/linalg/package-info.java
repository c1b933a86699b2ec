/** The dense linear algebra that a strategy needs, and the backends that provide it. */
@NullMarked
package org.thirring.core.linalg;

import org.jspecify.annotations.NullMarked;
