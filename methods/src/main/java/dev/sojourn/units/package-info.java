/** Physical units, converted to atomic units. */
@NullMarked
package dev.sojourn.units;

import org.jspecify.annotations.NullMarked;
