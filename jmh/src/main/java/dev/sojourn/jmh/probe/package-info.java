/** Probes of the machine's limits, and of what native calls cost. */
@NullMarked
package dev.sojourn.jmh.probe;

import org.jspecify.annotations.NullMarked;
