/** Semiclassical propagators of the Herman-Kluk kind, with their correction series. */
@NullMarked
package dev.sojourn.scivr;

import org.jspecify.annotations.NullMarked;
