/** Calls to the C baselines against which the benchmarks hold the integrator. Not part of the API. */
@NullMarked
package dev.sojourn.simd.trajectory.internal;

import org.jspecify.annotations.NullMarked;
