/** The free-site strategy by nested dissection, for large sparse lattices. */
@NullMarked
package org.thirring.core.ratio.internal.dissection;

import org.jspecify.annotations.NullMarked;
