package dev.sojourn.simd.math.internal;

import dev.sojourn.simd.internal.Platform;
import java.util.Arrays;

final class ScalarRows extends Rows {
    @Override
    public void combine(double[] out, double a, double[] x, double b, double[] y, double c, double[] z, int count) {
        for (int i = FIRST; i < FIRST + count; i++) {
            out[i] = Platform.fma(x[i], a, Platform.fma(y[i], b, z[i] * c));
        }
    }

    @Override
    public void add(double[] out, double a, double[] x, int count) {
        for (int i = FIRST; i < FIRST + count; i++) {
            out[i] = Platform.fma(x[i], a, out[i]);
        }
    }

    @Override
    public void addSquare(double[] out, double w, double a, double[] x, double b, double[] y, int count) {
        for (int i = FIRST; i < FIRST + count; i++) {
            double sum = Platform.fma(x[i], a, y[i] * b);
            out[i] = Platform.fma(sum * w, sum, out[i]);
        }
    }

    @Override
    public void copyWhere(double[] margin, double[] source, double[] target, int count) {
        for (int i = FIRST; i < FIRST + count; i++) {
            target[i] = margin[i] > 0 ? source[i] : target[i];
        }
    }

    @Override
    void addDifference(double[] out, double w, double[] x, double[] y, int count) {
        for (int i = FIRST; i < FIRST + count; i++) {
            out[i] = Platform.fma(x[i] - y[i], w, out[i]);
        }
    }

    @Override
    void partialDots(double[] x, double[] y, int count) {
        Arrays.fill(parts, 0);
        for (int i = 0; i < count; i++) {
            parts[i & 7] = Platform.fma(x[FIRST + i], y[FIRST + i], parts[i & 7]);
        }
    }

    @Override
    void uniforms(long[] state, double[] out, int count) {
        for (int lane = 0; lane < 8; lane++) {
            long s0 = state[lane];
            long s1 = state[8 + lane];
            long s2 = state[16 + lane];
            long s3 = state[24 + lane];
            for (int i = FIRST + lane; i < FIRST + count; i += 8) {
                out[i] = Double.longBitsToDouble((s0 + s3) >>> 12 | LaneRandom.ONE_BITS) - LaneRandom.BELOW_ONE;
                long shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = Long.rotateLeft(s3, 45);
            }
            state[lane] = s0;
            state[8 + lane] = s1;
            state[16 + lane] = s2;
            state[24 + lane] = s3;
        }
    }
}
