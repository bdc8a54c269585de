package dev.sojourn.simd.internal;

/** Arrays whose data start on a cache line when the JVM runs with {@code -XX:ObjectAlignmentInBytes=64}. */
public final class Aligned {
    /** The first aligned index: a 16-byte header and six doubles fill one line. */
    public static final int OFFSET = 6;

    /** Doubles in a cache line, and a multiple of every lane count up to 512 bits. */
    public static final int LINE = 8;

    private Aligned() {}

    /** Returns zeros with room for {@code count} values, rounded up to whole lines, from {@link #OFFSET}. */
    public static double[] doubles(int count) {
        return new double[Math.addExact(OFFSET, roundUp(count))];
    }

    /** Rounds a count of doubles up to whole lines. */
    public static int roundUp(int count) {
        return Math.addExact(count, LINE - 1) & -LINE;
    }
}
