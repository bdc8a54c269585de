package dev.sojourn.example;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.discrete.Matrix;
import dev.sojourn.influence.Quapi;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import dev.sojourn.run.TimeGrid;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

final class SpinBoson {
    static double population(DoubleConsumer progress, BooleanSupplier cancelled) {
        Bath bath = Bath.of(SpectralDensity.ohmic(0.1, 7.5), 5);
        Matrix hamiltonian = Matrix.of(new double[][] {{0, -1}, {-1, 0}});
        DiscreteSystem system = DiscreteSystem.of(hamiltonian, 1).coupledTo(bath, 1, -1);
        Execution execution = Execution.defaults().withProgress(progress).withCancellation(cancelled);
        Result result = new Quapi(system, new TimeGrid(0.25, 100), 7).run(execution);
        return result.column("pop_1").get(4);
    }
}
