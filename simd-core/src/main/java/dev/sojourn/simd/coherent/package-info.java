/** Overlaps and matrix elements of coherent states, ∝ exp[−γ(x − q)² + ip(x − q)] in each coordinate. */
@NullMarked
package dev.sojourn.simd.coherent;

import org.jspecify.annotations.NullMarked;
