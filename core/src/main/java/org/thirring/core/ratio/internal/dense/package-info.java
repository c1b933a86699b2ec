/**
 * The strategies that follow a dense inverse, on the occupied or on the free sites. Internal: no
 * promise to users, and free to change in any release.
 */
@NullMarked
package org.thirring.core.ratio.internal.dense;

import org.jspecify.annotations.NullMarked;
