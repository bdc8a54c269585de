package dev.sojourn.simd.coherent;

import static dev.sojourn.simd.internal.Lanes.COUNT;
import static dev.sojourn.simd.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The exponents with one ket a lane, to the same bits as the scalar twin's. */
final class VectorExponents extends Exponents {
    VectorExponents(double[] braGamma, double[] ketGamma) {
        super(braGamma, ketGamma);
    }

    @Override
    void compute(double[][] kets, int from, int to, double[] re, double[] im, int at) {
        int k = from;
        for (; k + 2 * COUNT <= to; k += 2 * COUNT) {
            twoVectors(kets, k, re, im, at + k - from);
        }
        super.compute(kets, k, to, re, im, at + k - from);
    }

    /** Two vectors share the loads of each coordinate's coefficients. */
    private void twoVectors(double[][] kets, int k, double[] re, double[] im, int at) {
        DoubleVector x0 = broadcast(SPECIES, logNorm);
        DoubleVector x1 = x0;
        DoubleVector y0 = DoubleVector.zero(SPECIES);
        DoubleVector y1 = y0;
        DoubleVector phase0 = y0;
        DoubleVector phase1 = y0;
        for (int j = 0; j < dimension; j++) {
            DoubleVector braQ = broadcast(SPECIES, bra[j]);
            DoubleVector braP = broadcast(SPECIES, bra[dimension + j]);
            DoubleVector a = broadcast(SPECIES, position[j]);
            DoubleVector b = broadcast(SPECIES, momentum[j]);
            DoubleVector c = broadcast(SPECIES, ketPhase[j]);
            DoubleVector own = broadcast(SPECIES, bra[dimension + j] * braPhase[j]);
            DoubleVector p = fromArray(SPECIES, kets[dimension + j], k);
            DoubleVector dq = braQ.sub(fromArray(SPECIES, kets[j], k));
            DoubleVector dp = braP.sub(p);
            x0 = dq.mul(a).fma(dq, x0);
            y0 = dp.mul(b).fma(dp, y0);
            phase0 = p.fma(c, own).fma(dq, phase0);
            p = fromArray(SPECIES, kets[dimension + j], k + COUNT);
            dq = braQ.sub(fromArray(SPECIES, kets[j], k + COUNT));
            dp = braP.sub(p);
            x1 = dq.mul(a).fma(dq, x1);
            y1 = dp.mul(b).fma(dp, y1);
            phase1 = p.fma(c, own).fma(dq, phase1);
        }
        x0.add(y0).intoArray(re, at);
        x1.add(y1).intoArray(re, at + COUNT);
        phase0.intoArray(im, at);
        phase1.intoArray(im, at + COUNT);
    }
}
