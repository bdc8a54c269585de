/** Golden cases and their reader. Part of the program, not API. */
@NullMarked
package dev.sojourn.reference;

import org.jspecify.annotations.NullMarked;
