/** Absorption line shapes by forward-backward Herman-Kluk dynamics. */
@NullMarked
package dev.sojourn.lineshape;

import org.jspecify.annotations.NullMarked;
