/** Reading users' text, and writing files so that nothing is lost. */
@NullMarked
package org.thirring.reports.io;

import org.jspecify.annotations.NullMarked;
