/** How do the tuned kernels stand against their peers and the machine's limits? */
@NullMarked
package org.thirring.bench.question.speed;

import org.jspecify.annotations.NullMarked;
