/** Benchmarks of kernels, beside their baselines. */
@NullMarked
package dev.sojourn.jmh.kernel;

import org.jspecify.annotations.NullMarked;
