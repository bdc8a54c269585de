/** Support shared by the kernels. Not API. */
@NullMarked
package dev.sojourn.simd.internal;

import org.jspecify.annotations.NullMarked;
