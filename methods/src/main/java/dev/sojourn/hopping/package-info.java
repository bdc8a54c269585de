/** Herman-Kluk dynamics with hops between two adiabatic surfaces. */
@NullMarked
package dev.sojourn.hopping;

import org.jspecify.annotations.NullMarked;
