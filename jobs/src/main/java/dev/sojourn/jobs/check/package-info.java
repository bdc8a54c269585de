/** Describes a job as it was understood, without running it. */
@NullMarked
package dev.sojourn.jobs.check;

import org.jspecify.annotations.NullMarked;
