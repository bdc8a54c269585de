/** What every method shares: a calculation, how it is executed, and its result. */
@NullMarked
package dev.sojourn.run;

import org.jspecify.annotations.NullMarked;
