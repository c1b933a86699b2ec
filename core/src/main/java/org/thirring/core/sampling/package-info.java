/** Markov chains in independent replicas, with bounded memory and exact resumption. */
@NullMarked
package org.thirring.core.sampling;

import org.jspecify.annotations.NullMarked;
