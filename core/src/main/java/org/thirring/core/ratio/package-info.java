/** Determinant ratios for adding, removing and moving a bond. */
@NullMarked
package org.thirring.core.ratio;

import org.jspecify.annotations.NullMarked;
