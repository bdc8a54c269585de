/** Runs benchmarks, and records, reports and compares their results. */
@NullMarked
package dev.sojourn.jmh.suite;

import org.jspecify.annotations.NullMarked;
