/** Descriptions of problems with continuous coordinates: the model, its initial state and what is observed. */
@NullMarked
package dev.sojourn.continuous;

import org.jspecify.annotations.NullMarked;
