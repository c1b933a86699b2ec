/** Results over commits: their store, their change points and their plots. */
@NullMarked
package org.thirring.reports.history;

import org.jspecify.annotations.NullMarked;
