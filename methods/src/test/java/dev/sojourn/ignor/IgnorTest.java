package dev.sojourn.ignor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class IgnorTest {
    @Test
    void cutsTheErrorOfAnOscillatoryIntegralSevenfoldAndKnowsIt() {
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics values = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        SummaryStatistics plain = new SummaryStatistics();
        for (int repeat = 0; repeat < 400; repeat++) {
            Ignor ignor = new Ignor();
            for (int i = 0; i < 4000; i++) {
                double x = random.nextGaussian();
                ignor.add(Math.cos(2 * x), 1 + 0.1 * x * x);
            }
            values.addValue(ignor.estimate(Math.exp(-2)).value());
            errors.addValue(ignor.estimate(Math.exp(-2)).error());
            plain.addValue(ignor.plain().error());
        }
        assertThat(values.getMean()).isCloseTo(0.7 * Math.exp(-2), within(4 * 0.0017 / 20));
        assertThat(errors.getMean()).isCloseTo(0.00169, withinPercentage(2));
        assertThat(values.getStandardDeviation()).isCloseTo(errors.getMean(), withinPercentage(14));
        assertThat(plain.getMean()).isCloseTo(0.0125, withinPercentage(2));
    }

    @Property(seed = "51")
    void mergingEqualsAdding(@ForAll long seed, @ForAll @IntRange(max = 20) int split) {
        SplittableRandom random = new SplittableRandom(seed);
        Ignor whole = new Ignor();
        Ignor[] parts = {new Ignor(), new Ignor()};
        for (int i = 0; i < 20; i++) {
            double f = random.nextGaussian();
            double g = random.nextDouble();
            whole.add(f, g);
            parts[i < split ? 0 : 1].add(f, g);
        }
        parts[0].merge(parts[1]);
        assertThat(parts[0].samples()).isEqualTo(20);
        assertThat(parts[0].estimate(0.1).value()).isCloseTo(whole.estimate(0.1).value(), within(1e-14));
        assertThat(parts[0].estimate(0.1).error()).isCloseTo(whole.estimate(0.1).error(), within(1e-14));
    }

    @Test
    void handlesTheEdges() {
        Ignor ignor = new Ignor();
        ignor.add(1, 3);
        assertThatThrownBy(ignor::plain).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> ignor.add(1, Double.NaN)).isInstanceOf(IllegalArgumentException.class);
        ignor.add(2, 3);
        assertThat(ignor.estimate(7)).isEqualTo(ignor.plain());
        ignor.add(-1, 3);
        assertThat(ignor.estimate(7).value()).isCloseTo(21, within(1e-14));
        assertThat(ignor.estimate(7, 0.5).error()).isCloseTo(1.5, within(1e-12));
    }
}
