/** What a question is made of: units of cases, and their results. */
@NullMarked
package org.thirring.bench.question.plan;

import org.jspecify.annotations.NullMarked;
