/**
 * What all strategies share: proposals on sites, the scaled matrix, and exact tests for zero.
 * Internal: no promise to users, and free to change in any release.
 */
@NullMarked
package org.thirring.core.ratio.internal;

import org.jspecify.annotations.NullMarked;
