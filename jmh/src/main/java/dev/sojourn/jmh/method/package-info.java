/** Benchmarks of whole methods. */
@NullMarked
package dev.sojourn.jmh.method;

import org.jspecify.annotations.NullMarked;
