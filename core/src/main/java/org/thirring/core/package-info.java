/** Values and failures that every part of the core shares. */
@NullMarked
package org.thirring.core;

import org.jspecify.annotations.NullMarked;
