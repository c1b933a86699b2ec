/** Errors of correlated series, by the Γ method. */
@NullMarked
package org.thirring.core.statistics;

import org.jspecify.annotations.NullMarked;
