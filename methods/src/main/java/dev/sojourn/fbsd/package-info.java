/** Forward-backward semiclassical dynamics without prefactors. */
@NullMarked
package dev.sojourn.fbsd;

import org.jspecify.annotations.NullMarked;
