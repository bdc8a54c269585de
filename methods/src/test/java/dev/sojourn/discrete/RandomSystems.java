package dev.sojourn.discrete;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.run.Complex;
import java.util.Random;

/** Systems with no symmetry to hide a mistake behind. */
public final class RandomSystems {
    private RandomSystems() {}

    public static Matrix hermitian(int n, Random random) {
        double[][] re = new double[n][n];
        double[][] im = new double[n][n];
        for (int i = 0; i < n; i++) {
            re[i][i] = random.nextGaussian();
            for (int j = 0; j < i; j++) {
                re[i][j] = random.nextGaussian();
                re[j][i] = re[i][j];
                im[i][j] = random.nextGaussian();
                im[j][i] = -im[i][j];
            }
        }
        return Matrix.of(re, im);
    }

    /** Returns H²/Tr H² of a random Hermitian H. */
    public static Matrix density(int n, Random random) {
        Matrix root = hermitian(n, random);
        double trace = 0;
        for (int i = 0; i < n * n; i++) {
            trace += Math.pow(root.get(i / n, i % n).abs(), 2);
        }
        double[][] re = new double[n][n];
        double[][] im = new double[n][n];
        for (int i = 0; i < n * n; i++) {
            for (int k = 0; k < n; k++) {
                Complex term = root.get(i / n, k).times(root.get(k, i % n));
                re[i / n][i % n] += term.re() / trace;
                im[i / n][i % n] += term.im() / trace;
            }
        }
        return Matrix.of(re, im);
    }

    /** Returns a system with Ohmic baths of either start. Half have couplings in {−1, 0, 1}, which coincide often. */
    public static DiscreteSystem system(int states, int baths, Random random) {
        DiscreteSystem system = DiscreteSystem.of(hermitian(states, random), density(states, random));
        boolean whole = random.nextBoolean();
        for (int b = 0; b < baths; b++) {
            SpectralDensity density =
                    SpectralDensity.ohmic(0.05 + 0.3 * random.nextDouble(), 1 + 4 * random.nextDouble());
            Bath bath = Bath.of(density, 0.5 + 3 * random.nextDouble())
                    .starting(random.nextBoolean() ? Bath.Start.ISOLATED : Bath.Start.EQUILIBRATED);
            double[] coupling = whole
                    ? random.ints(states, -1, 2).asDoubleStream().toArray()
                    : random.doubles(states, -1, 1).toArray();
            system = system.coupledTo(bath, coupling);
        }
        return system;
    }
}
