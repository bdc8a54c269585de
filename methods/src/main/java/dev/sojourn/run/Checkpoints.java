package dev.sojourn.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Where a run keeps its state, so that another run of the same calculation can continue to the same result. */
public interface Checkpoints {
    /** Keeps nothing. */
    Checkpoints NONE = new Checkpoints() {
        @Override
        public boolean due() {
            return false;
        }

        @Override
        public void save(State state) {}

        @Override
        public boolean restore(State state) {
            return false;
        }
    };

    /** The state of a run, as a stream of bytes that does not depend on the number of threads. */
    interface State {
        /** Writes the state. */
        void write(DataOutput out) throws IOException;

        /** Replaces the state with one that {@link #write} wrote. */
        void read(DataInput in) throws IOException;
    }

    /** Tells whether it is time to save. Called often. */
    boolean due();

    /** Saves the state: when one is due, when the run is cancelled, and at the end of a sampled run. */
    void save(State state);

    /** Loads the last state saved, and tells whether there was one. */
    boolean restore(State state);
}
