package dev.sojourn.simd.trajectory;

import dev.sojourn.simd.internal.Aligned;
import dev.sojourn.simd.internal.Lanes;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Two vectors of lanes at a time, which share each mode's coefficients and hide the latency of each other's sum. */
final class VectorBathStep extends BathStep {
    private static final VectorSpecies<Double> S = Lanes.SPECIES;
    private static final int N = Lanes.COUNT;

    private final double scale = perSquaredStep();

    VectorBathStep(Hamiltonian.Bath bath, double dt, int lanes) {
        super(bath, dt, lanes);
    }

    @Override
    void step(double[] modes, double[] s, double[] u, double[] force, int at) {
        for (int lane = 0; lane < GROUP; lane += 2 * N) {
            stepPair(modes, Aligned.OFFSET + lane, s, u, force, at + lane);
        }
    }

    private void stepPair(double[] modes, int first, double[] s, double[] u, double[] force, int at) {
        double[] c = coefficients;
        DoubleVector s0 = DoubleVector.fromArray(S, s, at).add(DoubleVector.fromArray(S, u, at));
        DoubleVector s1 = DoubleVector.fromArray(S, s, at + N).add(DoubleVector.fromArray(S, u, at + N));
        DoubleVector f0 = DoubleVector.zero(S);
        DoubleVector f1 = DoubleVector.zero(S);
        for (int j = 0; j < c.length; j += 2) {
            int i = first + j * GROUP;
            DoubleVector spring = DoubleVector.broadcast(S, c[j]);
            DoubleVector coupling = DoubleVector.broadcast(S, c[j + 1]);
            DoubleVector u0 = DoubleVector.fromArray(S, modes, i + GROUP);
            DoubleVector u1 = DoubleVector.fromArray(S, modes, i + GROUP + N);
            DoubleVector x0 = DoubleVector.fromArray(S, modes, i).add(u0);
            DoubleVector x1 = DoubleVector.fromArray(S, modes, i + N).add(u1);
            x0.intoArray(modes, i);
            x1.intoArray(modes, i + N);
            x0.fma(spring, s0.fma(coupling, u0)).intoArray(modes, i + GROUP);
            x1.fma(spring, s1.fma(coupling, u1)).intoArray(modes, i + GROUP + N);
            f0 = x0.fma(coupling, f0);
            f1 = x1.fma(coupling, f1);
        }
        f0.mul(scale).intoArray(force, at);
        f1.mul(scale).intoArray(force, at + N);
    }
}
