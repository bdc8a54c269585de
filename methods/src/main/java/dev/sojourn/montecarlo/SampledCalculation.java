package dev.sojourn.montecarlo;

import dev.sojourn.run.Calculation;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import java.util.List;

/**
 * A Monte Carlo calculation. Its result has the same bits for any number of threads, any split into shards, and after a
 * resume. The checkpoint of a finished run also serves the same calculation with more samples.
 */
public interface SampledCalculation extends Calculation {
    /** Returns how much is sampled. */
    Sampling sampling();

    /**
     * Draws one shard's share of the samples, with the checks and controls of {@link #run}.
     *
     * @throws dev.sojourn.run.InvalidInputException if there is a target error, which no shard can judge alone
     */
    Partial sample(Shard shard, Execution execution);

    /**
     * Combines all the shards of this calculation, in any order, into its result.
     *
     * @throws dev.sojourn.run.InvalidInputException naming a shard that is missing or repeated, or whose samples, seed,
     *     shape or backend differ. That the physics was the same is for the caller to ensure
     */
    Result merge(List<Partial> shards, Execution execution);
}
