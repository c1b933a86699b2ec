/** OpenBLAS as a backend, through JavaCPP. Only the Maven profile "openblas" builds it. */
@NullMarked
package org.thirring.bench.openblas;

import org.jspecify.annotations.NullMarked;
