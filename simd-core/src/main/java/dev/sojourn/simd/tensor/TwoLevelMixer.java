package dev.sojourn.simd.tensor;

import static dev.sojourn.simd.internal.Aligned.LINE;
import static dev.sojourn.simd.internal.Lanes.COUNT;
import static dev.sojourn.simd.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The fast path for two levels: four pairs and three differences, so the loops have fixed counts and v stays in registers. */
final class TwoLevelMixer extends Mixer {
    private static final int PAIRS = 4;
    private static final int PAIR = 2 * LINE;
    private static final int SPAN = PAIRS * PAIR;

    TwoLevelMixer(PairStates states, int lines) {
        super(states, lines);
    }

    @Override
    void weigh(double[] inner, int at) {
        double[] u = scratch;
        double[] x0 = pages[0];
        double[] x1 = pages[1];
        double[] x2 = pages[2];
        int at0 = offsets[0] + at;
        int at1 = offsets[1] + at;
        int at2 = offsets[2] + at;
        for (int lane = 0; lane < LINE; lane += COUNT) {
            for (int s = 0; s < PAIRS; s++) {
                int i = s * PAIR + lane;
                DoubleVector innerRe = fromArray(SPECIES, inner, Blocks.START + at + i);
                DoubleVector innerIm = fromArray(SPECIES, inner, Blocks.START + at + i + LINE);
                DoubleVector outerRe = broadcast(SPECIES, outer[2 * s]);
                DoubleVector outerIm = broadcast(SPECIES, outer[2 * s + 1]);
                DoubleVector re = innerRe.fma(outerRe, innerIm.mul(outerIm).neg());
                DoubleVector im = innerRe.fma(outerIm, innerIm.mul(outerRe));
                DoubleVector minusIm = im.neg();
                DoubleVector xRe = fromArray(SPECIES, x0, at0 + i);
                DoubleVector xIm = fromArray(SPECIES, x0, at0 + i + LINE);
                xRe.fma(re, xIm.mul(minusIm)).intoArray(u, Blocks.START + i);
                xRe.fma(im, xIm.mul(re)).intoArray(u, Blocks.START + i + LINE);
                xRe = fromArray(SPECIES, x1, at1 + i);
                xIm = fromArray(SPECIES, x1, at1 + i + LINE);
                xRe.fma(re, xIm.mul(minusIm)).intoArray(u, Blocks.START + SPAN + i);
                xRe.fma(im, xIm.mul(re)).intoArray(u, Blocks.START + SPAN + i + LINE);
                xRe = fromArray(SPECIES, x2, at2 + i);
                xIm = fromArray(SPECIES, x2, at2 + i + LINE);
                xRe.fma(re, xIm.mul(minusIm)).intoArray(u, Blocks.START + 2 * SPAN + i);
                xRe.fma(im, xIm.mul(re)).intoArray(u, Blocks.START + 2 * SPAN + i + LINE);
            }
        }
    }

    @Override
    void spread(double[] k, double[] farthest, int at) {
        double[] u = scratch;
        for (int lane = 0; lane < LINE; lane += COUNT) {
            for (int to = 0; to < PAIRS; to++) {
                DoubleVector re0 = DoubleVector.zero(SPECIES);
                DoubleVector im0 = re0;
                DoubleVector re1 = re0;
                DoubleVector im1 = re0;
                DoubleVector re2 = re0;
                DoubleVector im2 = re0;
                int from = source[to] + lane;
                for (int s = 0; s < PAIRS; s++) {
                    DoubleVector uRe = fromArray(SPECIES, u, from + s * PAIR);
                    DoubleVector uIm = fromArray(SPECIES, u, from + s * PAIR + LINE);
                    DoubleVector cRe = broadcast(SPECIES, k[2 * (to * PAIRS + s)]);
                    DoubleVector cIm = broadcast(SPECIES, k[2 * (to * PAIRS + s) + 1]);
                    DoubleVector re = uRe.fma(cRe, uIm.mul(cIm).neg());
                    DoubleVector im = uRe.fma(cIm, uIm.mul(cRe));
                    DoubleVector minusIm = im.neg();
                    re1 = re1.add(re);
                    im1 = im1.add(im);
                    cRe = broadcast(SPECIES, farthest[2 * s]);
                    cIm = broadcast(SPECIES, farthest[2 * s + 1]);
                    re0 = minusIm.fma(cIm, re.fma(cRe, re0));
                    im0 = im.fma(cRe, re.fma(cIm, im0));
                    cRe = broadcast(SPECIES, farthest[4 * PAIRS + 2 * s]);
                    cIm = broadcast(SPECIES, farthest[4 * PAIRS + 2 * s + 1]);
                    re2 = minusIm.fma(cIm, re.fma(cRe, re2));
                    im2 = im.fma(cRe, re.fma(cIm, im2));
                }
                int out = at + to * PAIR + lane;
                re0.intoArray(pages[0], offsets[0] + out);
                im0.intoArray(pages[0], offsets[0] + out + LINE);
                re1.intoArray(pages[1], offsets[1] + out);
                im1.intoArray(pages[1], offsets[1] + out + LINE);
                re2.intoArray(pages[2], offsets[2] + out);
                im2.intoArray(pages[2], offsets[2] + out + LINE);
            }
        }
    }

    @Override
    void collect(double[] k, double[] target, int at) {
        double[] u = scratch;
        for (int lane = 0; lane < LINE; lane += COUNT) {
            for (int to = 0; to < PAIRS; to++) {
                DoubleVector re = DoubleVector.zero(SPECIES);
                DoubleVector im = re;
                int from = source[to] + lane;
                for (int s = 0; s < PAIRS; s++) {
                    DoubleVector uRe = fromArray(SPECIES, u, from + s * PAIR);
                    DoubleVector uIm = fromArray(SPECIES, u, from + s * PAIR + LINE);
                    DoubleVector cRe = broadcast(SPECIES, k[2 * (to * PAIRS + s)]);
                    DoubleVector cIm = broadcast(SPECIES, k[2 * (to * PAIRS + s) + 1]);
                    re = re.add(uRe.fma(cRe, uIm.mul(cIm).neg()));
                    im = im.add(uRe.fma(cIm, uIm.mul(cRe)));
                }
                re.intoArray(target, at + to * PAIR + lane);
                im.intoArray(target, at + to * PAIR + lane + LINE);
            }
        }
    }
}
