package dev.sojourn.influence;

import dev.sojourn.simd.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sparse matrix that moves the amplitudes of the kept segments one step on, and the sums that close a path. */
final class SegmentPropagator {
    /** The segments of one task. Fixed, so that sums do not depend on the threads. */
    private static final int TASK = 8192;

    private final PathFactors factors;
    private final Segments segments;
    private final int[] path;

    /** The pair states of the density's upper triangle that end a path in a blip. */
    private final int[] coherences;

    private final int[] firstLink;
    private final int[] source;
    private final double[] weight;

    /** For each coherence, the factor by which each segment ends in it. */
    private final double[][] closing;

    /** The last state of each segment. */
    private final int[] last;

    private final double[][] sums;

    SegmentPropagator(PathFactors factors, Segments segments, int memory) {
        this.factors = factors;
        this.segments = segments;
        int count = segments.count();
        int pairs = factors.pairs().pairs();
        path = new int[memory];
        coherences = coherences(factors);
        firstLink = new int[count + 1];
        source = link(pairs);
        weight = new double[2 * source.length];
        closing = new double[coherences.length][2 * count];
        last = new int[count];
        Arrays.setAll(last, segment -> segments.state(segment, memory - 1));
        sums = new double[(count + TASK - 1) / TASK][2 * (coherences.length + pairs)];
    }

    /** Returns the bytes for each segment, its amplitudes included, with a link from every pair state. */
    static double bytesPerSegment(int states, int memory) {
        int pairs = states * states;
        return 8.0 * Segments.words(memory, pairs) + 8 + 32 + 24.0 * pairs + 8.0 * (pairs - states);
    }

    private static int[] coherences(PathFactors factors) {
        return IntStream.range(0, factors.pairs().pairs())
                .filter(pair -> pair < factors.pairs().swapped(pair)
                        && factors.pairs().difference(pair) != factors.pairs().zero())
                .toArray();
    }

    /** Finds each segment's predecessors by merging: those with the same first state are in order of their rest. */
    private int[] link(int pairs) {
        int[] bounds = new int[pairs + 1];
        for (int segment = 0; segment < segments.count(); segment++) {
            bounds[segments.state(segment, 0) + 1]++;
        }
        Arrays.parallelPrefix(bounds, Integer::sum);
        int[] cursor = Arrays.copyOf(bounds, pairs);
        IntStream.Builder found = IntStream.builder();
        for (int target = 0; target < segments.count(); target++) {
            segments.get(target, path);
            firstLink[target + 1] = firstLink[target];
            for (int first = 0; first < pairs; first++) {
                int order = 1;
                while (cursor[first] < bounds[first + 1]
                        && (order = segments.compareOverlap(cursor[first], path)) < 0) {
                    cursor[first]++;
                }
                if (order == 0) {
                    found.add(cursor[first]);
                    firstLink[target + 1]++;
                }
            }
        }
        return found.build().toArray();
    }

    /** Computes the factors for segments that start the whole path, or for those inside it. */
    void tabulate(boolean fromOrigin) {
        for (int segment = 0; segment < segments.count(); segment++) {
            segments.get(segment, path);
            for (int c = 0; c < coherences.length; c++) {
                set(closing[c], 2 * segment, fromOrigin, coherences[c], true);
            }
            System.arraycopy(path, 0, path, 1, path.length - 1);
            for (int link = firstLink[segment]; link < firstLink[segment + 1]; link++) {
                path[0] = segments.state(source[link], 0);
                set(weight, 2 * link, fromOrigin, last[segment], false);
            }
        }
    }

    private void set(double[] out, int at, boolean fromOrigin, int next, boolean ends) {
        out[at] = 1;
        out[at + 1] = 0;
        factors.extend(path, path.length, fromOrigin, next, ends, out, at);
    }

    /** Sets {@code next} to the amplitudes one step on. If {@code close}, also prepares {@link #density}. */
    void advance(double[] amplitudes, double[] next, boolean close, Workers workers) {
        workers.forEach(sums.length, (task, worker) -> {
            int from = task * TASK;
            int to = Math.min(from + TASK, segments.count());
            multiply(amplitudes, next, from, to);
            if (close) {
                close(amplitudes, from, to, sums[task]);
            }
        });
    }

    private void multiply(double[] x, double[] y, int from, int to) {
        for (int segment = from, link = firstLink[from]; segment < to; segment++) {
            double re = 0;
            double im = 0;
            for (int end = firstLink[segment + 1]; link < end; link++) {
                int at = 2 * source[link];
                re += weight[2 * link] * x[at] - weight[2 * link + 1] * x[at + 1];
                im += weight[2 * link] * x[at + 1] + weight[2 * link + 1] * x[at];
            }
            y[2 * segment] = re;
            y[2 * segment + 1] = im;
        }
    }

    /** Sums each coherence, and then the amplitudes by last state, from which the other elements follow. */
    private void close(double[] x, int from, int to, double[] sum) {
        Arrays.fill(sum, 0);
        for (int c = 0; c < coherences.length; c++) {
            double[] factor = closing[c];
            double re = 0;
            double im = 0;
            for (int at = 2 * from; at < 2 * to; at += 2) {
                re += factor[at] * x[at] - factor[at + 1] * x[at + 1];
                im += factor[at] * x[at + 1] + factor[at + 1] * x[at];
            }
            sum[2 * c] = re;
            sum[2 * c + 1] = im;
        }
        for (int segment = from; segment < to; segment++) {
            int at = 2 * (coherences.length + last[segment]);
            sum[at] += x[2 * segment];
            sum[at + 1] += x[2 * segment + 1];
        }
    }

    /** Returns the upper triangle of the density matrix after the last step. */
    double[] density() {
        int pairs = factors.pairs().pairs();
        double[] total = new double[2 * (coherences.length + pairs)];
        for (double[] sum : sums) {
            Arrays.setAll(total, i -> total[i] + sum[i]);
        }
        double[] density = new double[2 * pairs];
        for (int c = 0; c < coherences.length; c++) {
            System.arraycopy(total, 2 * c, density, 2 * coherences[c], 2);
        }
        for (int pair = 0; pair < pairs; pair++) {
            for (int before = 0;
                    before < pairs
                            && factors.pairs().difference(pair)
                                    == factors.pairs().zero();
                    before++) {
                int at = 2 * (coherences.length + before);
                double[] term = {total[at], total[at + 1]};
                factors.extend(new int[] {before}, 1, false, pair, true, term, 0);
                density[2 * pair] += term[0];
                density[2 * pair + 1] += term[1];
            }
        }
        return density;
    }
}
