package dev.sojourn.simd.tensor;

import static dev.sojourn.simd.internal.Aligned.LINE;
import static dev.sojourn.simd.internal.Platform.fma;

/** The scalar twin. */
final class ScalarMixer extends Mixer {
    private final double[] v;

    ScalarMixer(PairStates states, int lines) {
        super(states, lines);
        v = new double[2 * pairs];
    }

    @Override
    void weigh(double[] inner, int at) {
        for (int s = 0; s < pairs; s++) {
            for (int i = 2 * LINE * s; i < 2 * LINE * s + LINE; i++) {
                double innerRe = inner[Blocks.START + at + i];
                double innerIm = inner[Blocks.START + at + i + LINE];
                double re = fma(innerRe, outer[2 * s], innerIm * -outer[2 * s + 1]);
                double im = fma(innerRe, outer[2 * s + 1], innerIm * outer[2 * s]);
                for (int d = 0; d < base; d++) {
                    double xRe = pages[d][offsets[d] + at + i];
                    double xIm = pages[d][offsets[d] + at + i + LINE];
                    scratch[Blocks.START + d * span + i] = fma(xRe, re, xIm * -im);
                    scratch[Blocks.START + d * span + i + LINE] = fma(xRe, im, xIm * re);
                }
            }
        }
    }

    @Override
    void spread(double[] k, double[] farthest, double[][] targets, int[] starts, int at) {
        for (int to = 0; to < pairs; to++) {
            for (int lane = 0; lane < LINE; lane++) {
                propagate(k, to, lane);
                for (int e = 0; e < base; e++) {
                    double re = 0;
                    double im = 0;
                    for (int s = 0, z = 2 * e * pairs; s < v.length; s += 2) {
                        re = fma(v[s + 1], -farthest[z + s + 1], fma(v[s], farthest[z + s], re));
                        im = fma(v[s + 1], farthest[z + s], fma(v[s], farthest[z + s + 1], im));
                    }
                    int out = starts[e] + at + 2 * LINE * to + lane;
                    targets[e][out] = re;
                    targets[e][out + LINE] = im;
                }
            }
        }
    }

    private void propagate(double[] k, int to, int lane) {
        for (int s = 0; s < pairs; s++) {
            int u = source[to] + 2 * LINE * s + lane;
            int c = 2 * (to * pairs + s);
            v[2 * s] = fma(scratch[u], k[c], scratch[u + LINE] * -k[c + 1]);
            v[2 * s + 1] = fma(scratch[u], k[c + 1], scratch[u + LINE] * k[c]);
        }
    }

    @Override
    void collect(double[] k, double[] target, int at) {
        for (int to = 0; to < pairs; to++) {
            for (int lane = 0; lane < LINE; lane++) {
                propagate(k, to, lane);
                double re = 0;
                double im = 0;
                for (int s = 0; s < v.length; s += 2) {
                    re += v[s];
                    im += v[s + 1];
                }
                target[at + 2 * LINE * to + lane] = re;
                target[at + 2 * LINE * to + lane + LINE] = im;
            }
        }
    }
}
