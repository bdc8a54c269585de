package dev.sojourn.influence;

import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Densities;
import dev.sojourn.internal.Runs;
import dev.sojourn.run.Calculation;
import dev.sojourn.run.Execution;
import dev.sojourn.run.InvalidInputException;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.Workers;
import dev.sojourn.simd.tensor.BlipTensor;
import dev.sojourn.simd.tensor.PairStates;
import dev.sojourn.simd.tensor.PathPoint;

/**
 * The sum of {@link Quapi} over the paths with at most b blips, points with s⁺ ≠ s⁻, among any L consecutive points
 * (Makri, J. Chem. Phys. 146, 134101 (2017)). Hot, slow or strongly coupled baths damp blips, so that a few suffice
 * for a memory of hundreds of steps. The recursion runs forward, and gives every time in one pass. Immutable.
 */
public final class BlipSum implements Calculation {
    private final DiscreteSystem system;
    private final TimeGrid time;
    private final int memory;
    private final int blips;
    private final PairStates pairs;

    /** Sets up a calculation with a memory of L steps and at most b blips in it. */
    public BlipSum(DiscreteSystem system, TimeGrid time, int memory, int blips) {
        this.system = system;
        this.time = time;
        this.pairs = Influence.pairStates(system, Quapi.Shift.SYSTEM);
        int usable = Influence.usableMemory(system, time, memory);
        // A memory longer than the run limits the blips on all of its N + 1 points together.
        this.memory = memory > time.steps() && usable == time.steps() ? usable + 1 : usable;
        this.blips = Checks.atLeast("method.blips", blips, 0);
    }

    @Override
    public double memoryBytes(int threads) {
        return bytes(memory);
    }

    @Override
    public Result run(Execution execution) {
        Runs.requireMemory(execution, "method.memory", memory, this::bytes);
        if (!BlipTensor.fits(pairs, window(memory), kept(memory))) {
            throw new InvalidInputException(
                    "method.blips", "gives arrays that are too long for Java; lower it, or method.memory");
        }
        Backend backend =
                Runs.backend(execution, BlipTensor.operations(pairs, window(memory), kept(memory)) * time.steps());
        Influence influence = new Influence(system, time, memory, window(memory), Quapi.Shift.SYSTEM);
        PathPoint end = influence.end(1);
        Densities rows = new Densities(time, system.states());
        rows.set(0, influence.initialDensity());
        try (Workers workers = new Workers(execution.threads())) {
            BlipTensor tensor = new BlipTensor(
                    influence.pairs(),
                    window(memory),
                    kept(memory),
                    influence.propagator(),
                    influence.point(0),
                    influence.point(1),
                    backend,
                    workers);
            tensor.start(influence.initialDensity());
            Runs.steps(execution, time.steps(), Runs.all(rows, Runs.state(tensor::write, tensor::read)), k -> {
                tensor.advance();
                if ((k + 1) % time.every() == 0) {
                    rows.set((k + 1) / time.every(), tensor.density(end));
                }
            });
        }
        return Verdict.of(rows, backend)
                .withDiagnostic("configurations", BlipTensor.configurations(pairs, memory, blips));
    }

    /** The tensor needs two points; a memory of one is padded, with no limit on the blips. */
    private static int window(int length) {
        return Math.max(length, 2);
    }

    private int kept(int length) {
        return blips >= length ? window(length) : blips;
    }

    private double bytes(int length) {
        return BlipTensor.bytes(pairs, window(length), kept(length))
                + Influence.bytes(pairs, length)
                + Densities.bytes(time, system.states());
    }
}
