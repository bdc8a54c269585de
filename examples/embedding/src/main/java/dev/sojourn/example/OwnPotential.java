package dev.sojourn.example;

import dev.sojourn.continuous.*;
import dev.sojourn.fbsd.Fbsd;
import dev.sojourn.montecarlo.Sampling;
import dev.sojourn.run.*;
import dev.sojourn.simd.formula.Formula;
import dev.sojourn.simd.trajectory.Potential;
import java.util.List;

final class OwnPotential {
    static double meanPosition() {
        Potential quartic = (position, energy, gradient, from, to) -> {
            for (int i = from; i < to; i++) {
                double x = position[0][i];
                energy[i] = x * x * (1 - 0.1 * x + 0.1 * x * x);
                gradient[0][i] = x * (2 - 0.3 * x + 0.4 * x * x);
            }
        };
        Model model = Model.of(List.of("x"), new double[] {1}, quartic);
        Start start = Start.gaussian(new double[] {1}, new double[] {0}, new double[] {0.5946});
        Observable x = new Observable.Expectation(Formula.variable("x"));
        Problem problem = new Problem(model, start, x, new TimeGrid(0.01, 500, 100));
        Calculation fbsd = Fbsd.fromGaussian(problem, new double[] {0.7071}, new Sampling(1_000_000, 1));
        return fbsd.run().column("value").get(5);
    }
}
