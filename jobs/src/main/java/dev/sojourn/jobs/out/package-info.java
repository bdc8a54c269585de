/** Results, run records and checkpoints on disk. */
@NullMarked
package dev.sojourn.jobs.out;

import org.jspecify.annotations.NullMarked;
