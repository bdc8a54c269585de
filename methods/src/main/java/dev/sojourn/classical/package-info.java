/** Classical trajectories from the Boltzmann distribution or from a Wigner density. */
@NullMarked
package dev.sojourn.classical;

import org.jspecify.annotations.NullMarked;
