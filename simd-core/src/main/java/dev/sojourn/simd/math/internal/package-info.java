/** Arithmetic on whole rows of lanes, random numbers in lanes, and Fourier transforms. Not part of the API. */
@NullMarked
package dev.sojourn.simd.math.internal;

import org.jspecify.annotations.NullMarked;
