package dev.sojourn.internal;

import dev.sojourn.run.Checkpoints;
import dev.sojourn.run.Execution;
import dev.sojourn.run.InvalidInputException;
import dev.sojourn.simd.Backend;
import dev.sojourn.simd.internal.Doubles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** What every method does around its arithmetic: check memory, pick a backend, and step resumably. */
public final class Runs {
    /** Below this many operations, scalar code finishes before C2 has compiled the vector kernels. */
    private static final double SMALL_WORK = 2e9;

    private Runs() {}

    /** Picks the backend for about {@code operations} floating-point operations. It never depends on timing. */
    public static Backend backend(Execution execution, double operations) {
        return execution.backend().orElse(operations < SMALL_WORK ? Backend.SCALAR : Backend.best());
    }

    /** Refuses a calculation that cannot fit, naming the key to change and how. */
    public static void requireMemory(Execution execution, double bytes, String key, String cure) {
        if (bytes > execution.memoryLimit()) {
            throw new InvalidInputException(
                    key,
                    "the run needs " + Text.bytes(bytes) + " of memory, and " + Text.bytes(execution.memoryLimit())
                            + " is available; " + cure);
        }
    }

    /** Refuses a setting whose memory, which grows with it, cannot fit, and names the largest value that would. */
    public static void requireMemory(Execution execution, String key, int value, IntToDoubleFunction bytes) {
        double needed = bytes.applyAsDouble(value);
        if (needed <= execution.memoryLimit()) {
            return;
        }
        int fits = 0;
        for (int tooLarge = value; tooLarge - fits > 1; ) {
            int middle = (fits + tooLarge) >>> 1;
            if (bytes.applyAsDouble(middle) <= execution.memoryLimit()) {
                fits = middle;
            } else {
                tooLarge = middle;
            }
        }
        String cure = fits == 0
                ? "no value of " + key + " fits, so write fewer rows (time.every) or use a smaller model"
                : "the largest that fits is " + key + " = " + fits + " (" + Text.bytes(bytes.applyAsDouble(fits)) + ")";
        requireMemory(execution, needed, key, cure);
    }

    /** Throws if the run has been cancelled. For long stretches of work that have no state to save. */
    public static void checkCancelled(Execution execution) {
        if (execution.cancelled()) {
            throw new CancellationException("The run was cancelled");
        }
    }

    /**
     * Calls {@code step} for 0 to {@code steps - 1}, with progress, checkpoints and cancellation between calls.
     *
     * @param state all that the steps change, the rows written so far included
     */
    public static void steps(Execution execution, int steps, Checkpoints.State state, IntConsumer step) {
        Position position = new Position(state);
        Checkpoints checkpoints = execution.checkpoints();
        checkpoints.restore(position);
        while (position.done < steps) {
            boolean cancelled = execution.cancelled();
            if (cancelled || checkpoints.due()) {
                checkpoints.save(position);
            }
            if (cancelled) {
                throw new CancellationException("The run was cancelled");
            }
            step.accept(position.done);
            position.done++;
            execution.progress((double) position.done / steps);
        }
    }

    /** Writes the values of an array, but not its length. */
    public static void write(DataOutput out, double[] values) throws IOException {
        Doubles.write(out, values, 0, values.length);
    }

    /** Fills an array with what {@link #write} wrote. */
    public static void read(DataInput in, double[] values) throws IOException {
        Doubles.read(in, values, 0, values.length);
    }

    /** Writes an array whose length the reader cannot know. */
    public static void writeSized(DataOutput out, double[] values) throws IOException {
        out.writeInt(values.length);
        write(out, values);
    }

    public static double[] readSized(DataInput in) throws IOException {
        double[] values = new double[in.readInt()];
        read(in, values);
        return values;
    }

    /** Joins several states into one. */
    public static Checkpoints.State all(Checkpoints.State... states) {
        return state(
                out -> {
                    for (Checkpoints.State state : states) {
                        state.write(out);
                    }
                },
                in -> {
                    for (Checkpoints.State state : states) {
                        state.read(in);
                    }
                });
    }

    /** Makes a state of the two halves of one. */
    public static Checkpoints.State state(Transfer<DataOutput> writer, Transfer<DataInput> reader) {
        return new Checkpoints.State() {
            @Override
            public void write(DataOutput out) throws IOException {
                writer.accept(out);
            }

            @Override
            public void read(DataInput in) throws IOException {
                reader.accept(in);
            }
        };
    }

    /** Writes to a stream, or reads from one. */
    public interface Transfer<T> {
        void accept(T stream) throws IOException;
    }

    private static final class Position implements Checkpoints.State {
        private final Checkpoints.State state;
        private int done;

        Position(Checkpoints.State state) {
            this.state = state;
        }

        @Override
        public void write(DataOutput out) throws IOException {
            out.writeInt(done);
            state.write(out);
        }

        @Override
        public void read(DataInput in) throws IOException {
            done = in.readInt();
            state.read(in);
        }
    }
}
