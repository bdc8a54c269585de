/** A quantum system driven by bath trajectories that carry the forward-backward weight. */
@NullMarked
package dev.sojourn.quantumfbsd;

import org.jspecify.annotations.NullMarked;
