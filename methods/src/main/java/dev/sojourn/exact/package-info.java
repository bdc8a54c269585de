/** The quantum solution on a grid, in one to three dimensions. */
@NullMarked
package dev.sojourn.exact;

import org.jspecify.annotations.NullMarked;
