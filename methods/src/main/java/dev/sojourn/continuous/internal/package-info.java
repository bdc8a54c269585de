/** What the methods for continuous models share. Not part of the API. */
@NullMarked
package dev.sojourn.continuous.internal;

import org.jspecify.annotations.NullMarked;
