package dev.sojourn.simd.tensor;

/** The factors by which a point influences the futures of one slab: a product over their blips. */
final class BlipFactors {
    private final BlipRanking ranking;

    BlipFactors(BlipRanking ranking) {
        this.ranking = ranking;
    }

    /** Sets the table of one blip of a kind, at a lag, from a point's factors {@code last}. */
    void single(int kind, int lag, double[][] last, Slab table) {
        for (int row = 0; row < table.rows; row++) {
            table.fill(row, last[lag][place(kind, row)], last[lag][place(kind, row) + 1]);
        }
    }

    /** Sets the table of {@code count} blips from that of one {@code fewer}, and {@code last} for the last blip. */
    void extend(Slab fewer, int count, int lag, double[][] last, Slab table) {
        for (int row = 0; row < table.rows; row++) {
            int out = table.row(row);
            for (int distance = count - 1; lag + distance < ranking.memory; distance++) {
                for (int kind = 0; kind < ranking.kinds; kind++) {
                    double re = last[lag + distance][place(kind, row)];
                    double im = last[lag + distance][place(kind, row) + 1];
                    for (int in = fewer.row(row), end = in + ranking.run(count, distance); in < end; in++, out++) {
                        table.data[out] = fewer.data[in] * re - fewer.data[in + fewer.stride] * im;
                        table.data[out + table.stride] = fewer.data[in] * im + fewer.data[in + fewer.stride] * re;
                    }
                }
            }
        }
    }

    private int place(int kind, int row) {
        return 2 * (ranking.difference(kind) * ranking.states.pairs() + ranking.pairOfRow[row]);
    }
}
