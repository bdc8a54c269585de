/** Trajectories that carry coherent states: stability matrices, prefactors and sums on a grid. Not API. */
@NullMarked
package dev.sojourn.simd.coherent.internal;

import org.jspecify.annotations.NullMarked;
