package dev.sojourn.simd.tensor;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;

/** A random path integral, and its sum path by path: the oracle of both tensors. Odd seeds give two levels ±s. */
final class PathSum {
    final int states;
    final int memory;
    final double[][] couplings;
    final PairStates pairs;
    final double[] unitary;
    final double[] density;

    /** By whether the earlier point is the first, whether the later is the last, and bath. */
    private final double[][][][] eta = new double[2][2][][];

    private final PathPoint first;
    private final PathPoint inside;

    PathSum(int states, int baths, int memory, long seed) {
        this.states = states;
        this.memory = memory;
        Random random = new Random(seed);
        boolean whole = states > 2 && random.nextBoolean();
        couplings = new double[baths][];
        for (int bath = 0; bath < baths; bath++) {
            couplings[bath] = whole
                    ? random.ints(states, -1, 2).asDoubleStream().toArray()
                    : random.doubles(states, -1, 1).toArray();
            if (states == 2 && seed % 2 != 0) {
                couplings[bath][1] = -couplings[bath][0];
            }
        }
        pairs = new PairStates(states, couplings);
        unitary = random.doubles(2L * states * states, -0.9 / Math.sqrt(states), 1.2 / Math.sqrt(states))
                .toArray();
        density = random.doubles(2L * states * states, -1, 1).toArray();
        for (int pair = 0; pair < states * states; pair++) {
            density[2 * pair] = density[2 * pairs.swapped(pair)];
            density[2 * pair + 1] = pair == pairs.swapped(pair) ? 0 : -density[2 * pairs.swapped(pair) + 1];
        }
        for (int kind = 0; kind < 4; kind++) {
            eta[kind / 2][kind % 2] = new double[baths][];
            for (int bath = 0; bath < baths; bath++) {
                eta[kind / 2][kind % 2][bath] =
                        random.doubles(2L * memory + 2, -0.05, 0.1).toArray();
            }
        }
        first = PathPoint.of(pairs, memory, eta[1][0], eta[1][1]);
        inside = PathPoint.of(pairs, memory, eta[0][0], eta[0][1]);
    }

    PathPoint point(int k) {
        return k == 0 ? first : inside;
    }

    PathPoint end() {
        return PathPoint.of(pairs, memory, eta[0][1], eta[0][1]);
    }

    /** Sums the paths of {@code steps} steps with at most {@code blips} blips in any window of the memory. */
    double[] sum(int steps, int blips) {
        double[] result = new double[density.length];
        extend(new int[steps + 1], 0, Complex.ONE, blips, result);
        return result;
    }

    private void extend(int[] path, int k, Complex amplitude, int blips, double[] result) {
        if (k == path.length) {
            result[2 * path[k - 1]] += amplitude.getReal();
            result[2 * path[k - 1] + 1] += amplitude.getImaginary();
            return;
        }
        for (int pair = 0; pair < states * states; pair++) {
            path[k] = pair;
            int inWindow = 0;
            for (int j = Math.max(0, k - memory + 1); j <= k; j++) {
                inWindow += pairs.difference(path[j]) == pairs.zero() ? 0 : 1;
            }
            if (inWindow <= blips) {
                extend(path, k + 1, amplitude.multiply(factor(path, k)), blips, result);
            }
        }
    }

    private Complex factor(int[] path, int k) {
        Complex exponent = Complex.ZERO;
        for (int bath = 0; bath < couplings.length; bath++) {
            double[] s = couplings[bath];
            for (int j = Math.max(0, k - memory); j <= k; j++) {
                Complex c = at(eta[j == 0 ? 1 : 0][k == path.length - 1 ? 1 : 0][bath], k - j);
                exponent = exponent.subtract(c.multiply(s[path[j] / states])
                        .subtract(c.conjugate().multiply(s[path[j] % states]))
                        .multiply(s[path[k] / states] - s[path[k] % states]));
            }
        }
        Complex bare = k == 0
                ? at(density, path[0])
                : at(unitary, path[k] / states * states + path[k - 1] / states)
                        .multiply(at(unitary, path[k] % states * states + path[k - 1] % states)
                                .conjugate());
        return bare.multiply(exponent.exp());
    }

    private static Complex at(double[] values, int index) {
        return new Complex(values[2 * index], values[2 * index + 1]);
    }
}
