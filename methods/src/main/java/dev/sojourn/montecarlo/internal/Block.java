package dev.sojourn.montecarlo.internal;

import dev.sojourn.internal.Runs;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The accumulators of one block, whose batches are added in the order of their indices. */
final class Block {
    final double[] sums;
    final double[] maxima;
    long batches;
    long samples;

    Block(int sums, int maxima) {
        this.sums = new double[sums];
        this.maxima = new double[maxima];
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(batches);
        out.writeLong(samples);
        Runs.write(out, sums);
        Runs.write(out, maxima);
    }

    void read(DataInput in) throws IOException {
        batches = in.readLong();
        samples = in.readLong();
        Runs.read(in, sums);
        Runs.read(in, maxima);
    }
}
