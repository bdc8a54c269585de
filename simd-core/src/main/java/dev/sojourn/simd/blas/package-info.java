/** Dense linear algebra on native memory, through OpenBLAS. The library is loaded by the first operation. */
@NullMarked
package dev.sojourn.simd.blas;

import org.jspecify.annotations.NullMarked;
