/** Systems with a finite number of states, and their coupling to baths. */
@NullMarked
package dev.sojourn.discrete;

import org.jspecify.annotations.NullMarked;
