/** The commands. Part of the program, not API. */
@NullMarked
package dev.sojourn.cli;

import org.jspecify.annotations.NullMarked;
