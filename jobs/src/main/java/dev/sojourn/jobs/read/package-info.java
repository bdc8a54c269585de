/** From a job's keys to a calculation: the table of methods, and a reader for each family. */
@NullMarked
package dev.sojourn.jobs.read;

import org.jspecify.annotations.NullMarked;
