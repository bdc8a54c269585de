/** What the methods of the Herman-Kluk family share. Not API. */
@NullMarked
package dev.sojourn.scivr.internal;

import org.jspecify.annotations.NullMarked;
