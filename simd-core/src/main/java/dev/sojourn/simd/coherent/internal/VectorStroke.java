package dev.sojourn.simd.coherent.internal;

import static dev.sojourn.simd.internal.Lanes.COUNT;
import static dev.sojourn.simd.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.sojourn.simd.internal.Aligned;
import jdk.incubator.vector.DoubleVector;

/** One point of the line a lane. */
final class VectorStroke implements GridPainter.Stroke {
    @Override
    public void add(double re, double im, double[] table, int count, double[] values, int at, int line) {
        for (int i = 0; i < count; i += COUNT) {
            DoubleVector x = fromArray(SPECIES, table, Aligned.OFFSET + i);
            DoubleVector y = fromArray(SPECIES, table, Aligned.OFFSET + i + count);
            fromArray(SPECIES, values, at + i).add(x.mul(re).sub(y.mul(im))).intoArray(values, at + i);
            fromArray(SPECIES, values, at + i + line)
                    .add(x.mul(im).add(y.mul(re)))
                    .intoArray(values, at + i + line);
        }
    }
}
