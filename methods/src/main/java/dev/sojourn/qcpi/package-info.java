/** The quantum-classical path integral, and the anharmonic environments that it runs in. */
@NullMarked
package dev.sojourn.qcpi;

import org.jspecify.annotations.NullMarked;
