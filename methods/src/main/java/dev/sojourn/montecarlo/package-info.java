/** What every stochastic method shares: how many samples to draw, and how to split a run into shards. */
@NullMarked
package dev.sojourn.montecarlo;

import org.jspecify.annotations.NullMarked;
