/** Classical trajectories, one a lane: potentials, harmonic baths, and the velocity Verlet integrator. */
@NullMarked
package dev.sojourn.simd.trajectory;

import org.jspecify.annotations.NullMarked;
