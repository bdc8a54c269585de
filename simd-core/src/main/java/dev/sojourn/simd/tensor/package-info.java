/** The influence tensor of an iterative path integral. Complex arrays hold real and imaginary parts in turn. */
@NullMarked
package dev.sojourn.simd.tensor;

import org.jspecify.annotations.NullMarked;
