/** Where does one benchmark or command spend its time? */
@NullMarked
package org.thirring.bench.question.profile;

import org.jspecify.annotations.NullMarked;
