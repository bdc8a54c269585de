/** Path integrals of a discrete system over the influence functional of harmonic baths. */
@NullMarked
package dev.sojourn.influence;

import org.jspecify.annotations.NullMarked;
