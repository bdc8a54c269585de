/** Determinants of many complex matrices at once. */
@NullMarked
package dev.sojourn.simd.determinant;

import org.jspecify.annotations.NullMarked;
