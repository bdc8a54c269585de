package dev.sojourn.simd.coherent.internal;

import static dev.sojourn.simd.internal.Lanes.COUNT;
import static dev.sojourn.simd.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.sojourn.simd.internal.Aligned;
import jdk.incubator.vector.DoubleVector;

/** One point of the line a lane. */
final class VectorStroke implements GridPainter.Stroke {
    @Override
    public void add(GridPainter.Lines lines, double[] table, int count, double[] values, int line) {
        for (int i = 0; i < count; i += COUNT) {
            DoubleVector x = fromArray(SPECIES, table, Aligned.OFFSET + i);
            DoubleVector y = fromArray(SPECIES, table, Aligned.OFFSET + i + count);
            DoubleVector minusY = y.neg();
            for (int k = 0; k < lines.count; k++) {
                DoubleVector re = DoubleVector.broadcast(SPECIES, lines.re[k]);
                DoubleVector im = DoubleVector.broadcast(SPECIES, lines.im[k]);
                int at = lines.starts[k] + i;
                x.fma(re, minusY.fma(im, fromArray(SPECIES, values, at))).intoArray(values, at);
                x.fma(im, y.fma(re, fromArray(SPECIES, values, at + line))).intoArray(values, at + line);
            }
        }
    }
}
