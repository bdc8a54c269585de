package dev.sojourn.simd.tensor;

import dev.sojourn.simd.internal.Aligned;
import java.util.Arrays;

/** Equal blocks of doubles, spread over pages so that there can be more than 2³¹ doubles. */
final class Blocks {
    static final int START = Aligned.OFFSET;

    /** Pages of at most 128 MB. */
    private static final int PAGE_LENGTH = 1 << 24;

    final double[][] pages;
    private final int length;
    private final int shift;

    Blocks(int count, int length) {
        this.length = length;
        shift = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(1, PAGE_LENGTH / length)));
        pages = new double[((count - 1) >> shift) + 1][];
        Arrays.setAll(pages, page -> Aligned.doubles(Math.min(1 << shift, count - (page << shift)) * length));
    }

    double[] page(int block) {
        return pages[block >> shift];
    }

    int offset(int block) {
        return START + (block & (1 << shift) - 1) * length;
    }
}
