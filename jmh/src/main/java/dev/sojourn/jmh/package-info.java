/** The benchmark suite. Part of the program, not API. */
@NullMarked
package dev.sojourn.jmh;

import org.jspecify.annotations.NullMarked;
