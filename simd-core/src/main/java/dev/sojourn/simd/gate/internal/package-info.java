/** Small complex matrices applied along one axis of a large array, as gates are in a circuit. Not API. */
@NullMarked
package dev.sojourn.simd.gate.internal;

import org.jspecify.annotations.NullMarked;
