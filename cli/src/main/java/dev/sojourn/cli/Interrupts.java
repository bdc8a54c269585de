package dev.sojourn.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Turns SIGINT and SIGTERM into a request to stop, and holds the JVM until the command has saved its work. */
final class Interrupts implements AutoCloseable {
    /** Enough for the slowest step and the largest checkpoint. */
    private static final int PATIENCE_MINUTES = 10;

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::hold, "sojourn-signal");
    private volatile boolean received;

    Interrupts() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean received() {
        return received;
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The JVM now exits with the signal's status; an exit of our own would race with that.
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
        }
    }

    private void hold() {
        received = true;
        try {
            finished.await(PATIENCE_MINUTES, TimeUnit.MINUTES);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
