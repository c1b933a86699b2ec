/** Lattices, fermion matrices, bond configurations and exact solutions. */
@NullMarked
package org.thirring.core.model;

import org.jspecify.annotations.NullMarked;
