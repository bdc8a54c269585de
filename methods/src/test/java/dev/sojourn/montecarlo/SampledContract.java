package dev.sojourn.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.run.Column;
import dev.sojourn.run.Execution;
import dev.sojourn.run.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** What every stochastic method promises. */
public final class SampledContract {
    private SampledContract() {}

    /** Asserts the same bits from one thread, three threads, three serialised shards, and a cancelled and resumed run. */
    public static void assertReproducible(SampledCalculation calculation, Execution execution) {
        Result single = calculation.run(execution.withThreads(1));
        assertSame(calculation.run(execution.withThreads(3)), single);

        List<Partial> shards = new ArrayList<>();
        for (int index : new int[] {2, 3, 1}) {
            shards.add(roundTrip(calculation.sample(new Shard(index, 3), execution)));
        }
        assertSame(calculation.merge(shards, execution), single);

        Execution kept = execution.withCheckpoints(new MemoryCheckpoints());
        AtomicInteger asked = new AtomicInteger();
        assertThatThrownBy(
                        () -> calculation.run(kept.withThreads(1).withCancellation(() -> asked.incrementAndGet() > 9)))
                .isInstanceOf(CancellationException.class);
        assertSame(calculation.run(kept), single);
    }

    public static void assertSame(Result found, Result expected) {
        for (Column column : expected.table().columns()) {
            assertThat(found.column(column.name()).values()).isEqualTo(column.values());
            assertThat(found.column(column.name()).errors().orElse(null))
                    .isEqualTo(column.errors().orElse(null));
        }
        assertThat(found.diagnostics()).isEqualTo(expected.diagnostics());
        assertThat(found.warnings()).isEqualTo(expected.warnings());
    }

    public static Partial roundTrip(Partial partial) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            partial.write(new DataOutputStream(bytes));
            return Partial.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
