/** Information-guided noise reduction for oscillatory Monte Carlo integrals. */
@NullMarked
package dev.sojourn.ignor;

import org.jspecify.annotations.NullMarked;
