/** Kernels of the methods in which classical modes drive a quantum system, with one sample a lane. Not API. */
@NullMarked
package dev.sojourn.simd.mixed.internal;

import org.jspecify.annotations.NullMarked;
