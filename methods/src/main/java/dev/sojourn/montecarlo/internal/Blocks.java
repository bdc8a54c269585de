package dev.sojourn.montecarlo.internal;

import dev.sojourn.montecarlo.Partial;
import dev.sojourn.montecarlo.Shard;
import dev.sojourn.simd.Backend;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The blocks of one shard: every {@code shard.count()}-th, from {@code shard.index() - 1}. */
public final class Blocks implements Partial {
    private static final int FORMAT = 0x534d4301;

    /** What must agree before the sums of two runs may meet. */
    record Plan(long seed, Schedule schedule, int sums, int maxima, Backend backend) {}

    final Plan plan;
    final long requested;
    final List<Block> list = new ArrayList<>();
    private final Shard shard;

    Blocks(Plan plan, long requested, Shard shard) {
        this.plan = plan;
        this.requested = requested;
        this.shard = shard;
        for (long block = shard.index() - 1L; block < plan.schedule().blocks(); block += shard.count()) {
            list.add(new Block(plan.sums(), plan.maxima()));
        }
    }

    public static Blocks read(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("these are not Monte Carlo sums from this version of Sojourn");
        }
        long seed = in.readLong();
        Schedule schedule = new Schedule(in.readInt(), in.readInt(), in.readInt());
        Plan plan = new Plan(
                seed, schedule, in.readInt(), in.readInt(), in.readBoolean() ? Backend.VECTOR : Backend.SCALAR);
        long requested = in.readLong();
        int index = in.readInt();
        int count = in.readInt();
        if (in.readLong() != digest(plan, requested, index, count)) {
            throw new IOException("the header of the Monte Carlo sums is damaged");
        }
        Blocks blocks = new Blocks(plan, requested, new Shard(index, count));
        for (Block block : blocks.list) {
            block.read(in);
        }
        return blocks;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeLong(plan.seed());
        for (int size : sizes(plan)) {
            out.writeInt(size);
        }
        out.writeBoolean(plan.backend() == Backend.VECTOR);
        out.writeLong(requested);
        out.writeInt(shard.index());
        out.writeInt(shard.count());
        out.writeLong(digest(plan, requested, shard.index(), shard.count()));
        for (Block block : list) {
            block.write(out);
        }
    }

    @Override
    public Shard shard() {
        return shard;
    }

    @Override
    public long samples() {
        long samples = 0;
        for (Block block : list) {
            samples += block.samples;
        }
        return samples;
    }

    /** The index of the batch that one of this shard's blocks takes next. */
    long nextBatch(int position) {
        return list.get(position).batches * plan.schedule().blocks()
                + shard.index()
                - 1
                + (long) position * shard.count();
    }

    private static int[] sizes(Plan plan) {
        Schedule schedule = plan.schedule();
        return new int[] {schedule.blocks(), schedule.first(), schedule.largest(), plan.sums(), plan.maxima()};
    }

    /** Guards the sizes, which are trusted to allocate. */
    private static long digest(Plan plan, long requested, int index, int count) {
        long digest = ((plan.seed() * 31 + requested) * 31 + index) * 31 + count;
        for (int size : sizes(plan)) {
            digest = digest * 31 + size;
        }
        return digest;
    }
}
