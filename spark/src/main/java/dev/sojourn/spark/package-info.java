/** Runs Sojourn's tasks on Apache Spark. Part of the program, not API. */
@NullMarked
package dev.sojourn.spark;

import org.jspecify.annotations.NullMarked;
