/** Elementary functions and random numbers over arrays, with the same bits from either backend. */
@NullMarked
package dev.sojourn.simd.math;

import org.jspecify.annotations.NullMarked;
