/** Support shared by the methods. Not API. */
@NullMarked
package dev.sojourn.internal;

import org.jspecify.annotations.NullMarked;
