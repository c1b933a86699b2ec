/** Pages and charts, rendered as one HTML file that needs no network. */
@NullMarked
package org.thirring.reports.html;

import org.jspecify.annotations.NullMarked;
