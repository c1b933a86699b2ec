/** The run folder: what was asked, the journal of forks, shards and their merging. */
@NullMarked
package org.thirring.bench.store;

import org.jspecify.annotations.NullMarked;
