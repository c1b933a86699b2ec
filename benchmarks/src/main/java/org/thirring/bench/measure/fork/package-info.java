/**
 * What runs inside a fork. It uses the JDK and the measured project's own JMH, and nothing else.
 */
@NullMarked
package org.thirring.bench.measure.fork;

import org.jspecify.annotations.NullMarked;
