/** The ring's table look-up. Internal: no promise to users, and free to change in any release. */
@NullMarked
package org.thirring.core.ratio.internal.ring;

import org.jspecify.annotations.NullMarked;
