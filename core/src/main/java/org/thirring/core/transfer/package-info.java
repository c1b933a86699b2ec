/**
 * Traces and determinants of the ring in an auxiliary field A, in O(N).
 *
 * <p>The transfer matrix is T = B₀ ⋯ B_(N−1) with B_t = [[m, (1 + A_t²)/4], [1, 0]]. Every class
 * here owns its workspace, allocates nothing after construction, and serves one thread.
 */
@NullMarked
package org.thirring.core.transfer;

import org.jspecify.annotations.NullMarked;
