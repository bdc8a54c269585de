/** Harmonic baths: spectral densities, temperatures and the function g(t) behind every influence coefficient. */
@NullMarked
package dev.sojourn.bath;

import org.jspecify.annotations.NullMarked;
