package dev.sojourn.influence;

/** Segments of pair states in lexical order, packed into as many words as their length needs. */
final class Segments {
    private final int length;
    private final int bits;
    private final int perWord;
    private final long[][] words;
    private int count;

    Segments(int capacity, int length, int pairs) {
        this.length = length;
        bits = bits(pairs);
        perWord = Long.SIZE / bits;
        words = new long[words(length, pairs)][capacity];
    }

    static int words(int length, int pairs) {
        return (length - 1) / (Long.SIZE / bits(pairs)) + 1;
    }

    private static int bits(int pairs) {
        return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(pairs - 1));
    }

    int count() {
        return count;
    }

    void add(int[] path) {
        for (int i = 0; i < length; i++) {
            words[i / perWord][count] |= (long) path[i] << (i % perWord * bits);
        }
        count++;
    }

    int state(int segment, int i) {
        return (int) (words[i / perWord][segment] >>> (i % perWord * bits)) & ((1 << bits) - 1);
    }

    void get(int segment, int[] path) {
        for (int i = 0; i < length; i++) {
            path[i] = state(segment, i);
        }
    }

    /** Compares a segment without its first state with a path without its last. */
    int compareOverlap(int segment, int[] path) {
        for (int i = 1; i < length; i++) {
            int order = Integer.compare(state(segment, i), path[i - 1]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
