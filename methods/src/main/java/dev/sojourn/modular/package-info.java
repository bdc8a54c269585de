/** The modular path integral, for chains of units that each have their own baths. */
@NullMarked
package dev.sojourn.modular;

import org.jspecify.annotations.NullMarked;
