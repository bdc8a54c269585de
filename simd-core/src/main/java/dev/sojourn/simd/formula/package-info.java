/** Formulas: parsed from text, differentiated symbolically, and compiled to kernels that work on many points at once. */
@NullMarked
package dev.sojourn.simd.formula;

import org.jspecify.annotations.NullMarked;
