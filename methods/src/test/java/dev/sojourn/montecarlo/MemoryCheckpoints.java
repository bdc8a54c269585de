package dev.sojourn.montecarlo;

import dev.sojourn.run.Checkpoints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Checkpoints in a byte array, due at every 50th question. */
public final class MemoryCheckpoints implements Checkpoints {
    private byte[] saved = {};
    private int asked;

    @Override
    public boolean due() {
        return ++asked % 50 == 0;
    }

    @Override
    public void save(State state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            state.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        saved = bytes.toByteArray();
    }

    @Override
    public boolean restore(State state) {
        try {
            if (saved.length > 0) {
                state.read(new DataInputStream(new ByteArrayInputStream(saved)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return saved.length > 0;
    }
}
