/** The choice between the Vector API kernels and their scalar twins. */
@NullMarked
package dev.sojourn.simd;

import org.jspecify.annotations.NullMarked;
