package dev.sojourn.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar with a time estimate. It shows only on a terminal, and only once a run has taken a while. */
final class ProgressDisplay implements DoubleConsumer, AutoCloseable {
    private static final Duration DELAY = Duration.ofMillis(500);
    private static final int TICKS = 10_000;
    private static final int WIDTH = 76;

    private final boolean terminal;
    private final long due;
    private final PrintWriter err;
    private final String name;
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err, String name) {
        this(err, name, Boolean.getBoolean("sojourn.terminal"), DELAY);
    }

    ProgressDisplay(PrintWriter err, String name, boolean terminal, Duration delay) {
        this.terminal = terminal;
        this.due = System.nanoTime() + delay.toNanos();
        this.err = err;
        this.name = name;
    }

    @Override
    public synchronized void accept(double done) {
        long ticks = (long) (done * TICKS);
        if (bar != null) {
            bar.stepTo(ticks);
        } else if (terminal && System.nanoTime() - due >= 0) {
            bar = new ProgressBarBuilder()
                    .setTaskName(name)
                    .setInitialMax(TICKS)
                    .startsFrom(ticks, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
                    .build();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            show("");
        }
    }

    /** The ticks mean nothing to a user, so their count is left out. */
    private void show(String line) {
        err.print("\r\u001B[K" + line.replaceFirst(" *\\d+/" + TICKS, ""));
        err.flush();
    }
}
