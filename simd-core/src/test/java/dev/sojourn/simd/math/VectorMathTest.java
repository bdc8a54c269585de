package dev.sojourn.simd.math;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.simd.Backend;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.api.Test;

class VectorMathTest {
    private static final DfpField DIGITS = new DfpField(60);
    private static final double[] EDGES = DoubleStream.of(
                    0,
                    Double.MIN_VALUE,
                    1e-310,
                    Double.MIN_NORMAL,
                    1e-200,
                    1e-9,
                    0.5,
                    0.625,
                    Math.nextDown(1.0),
                    1,
                    Math.nextUp(1.0),
                    2,
                    3,
                    Math.PI,
                    Math.PI / 2,
                    19.1,
                    355,
                    708.4,
                    709.78,
                    709.79,
                    745.1,
                    745.2,
                    1e3,
                    0x1p30,
                    0x1p31,
                    1e22,
                    1e300,
                    Double.MAX_VALUE,
                    Double.POSITIVE_INFINITY,
                    Double.NaN)
            .flatMap(x -> DoubleStream.of(x, -x))
            .toArray();

    private interface Unary {
        void apply(VectorMath math, double[] x, double[] result, int from, int to);
    }

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void exp() {
        check(VectorMath::exp, StrictMath::exp, () -> random.nextDouble(-750, 712));
        checkExactly(VectorMath::exp, DfpMath::exp, () -> random.nextDouble(-30, 30));
    }

    @Test
    void log() {
        check(VectorMath::log, StrictMath::log, () -> Double.longBitsToDouble(random.nextLong() >>> 1));
        check(VectorMath::log, StrictMath::log, () -> 1 + random.nextDouble(-1, 1) * Math.pow(10, -random.nextInt(16)));
        checkExactly(VectorMath::log, DfpMath::log, () -> random.nextDouble(0.3, 3));
    }

    @Test
    void sinAndCos() {
        DoubleSupplier anySize = () -> random.nextDouble(-1, 1) * Math.pow(2, random.nextInt(-30, 40));
        DoubleSupplier nearZeros = () -> random.nextInt(1 << random.nextInt(1, 30)) * (Math.PI / 2);
        for (DoubleSupplier x : new DoubleSupplier[] {anySize, nearZeros}) {
            check(VectorMath::sin, StrictMath::sin, x);
            check(VectorMath::cos, StrictMath::cos, x);
        }
        check((math, x, y, from, to) -> math.sinCos(x, y, new double[to], from, to), StrictMath::sin, anySize);
        check((math, x, y, from, to) -> math.sinCos(x, new double[to], y, from, to), StrictMath::cos, anySize);
        checkExactly(VectorMath::sin, DfpMath::sin, () -> random.nextDouble(-7, 7));
        checkExactly(VectorMath::cos, DfpMath::cos, () -> random.nextDouble(-7, 7));
    }

    @Test
    void tanh() {
        double[] result = apply(VectorMath::tanh, EDGES);
        for (int i = 0; i < EDGES.length; i++) {
            assertClose(result[i], StrictMath.tanh(EDGES[i]), 2, "tanh " + EDGES[i]);
        }
        checkExactly(
                VectorMath::tanh,
                x -> DfpMath.exp(x.multiply(2))
                        .subtract(1)
                        .divide(DfpMath.exp(x.multiply(2)).add(1)),
                () -> random.nextDouble(-1, 1) * Math.pow(2, random.nextInt(-3, 3)));
    }

    @Test
    void pow() {
        for (double y : EDGES) {
            check(power(y), x -> StrictMath.pow(x, y), EDGES);
        }
        for (int i = 0; i < 300; i++) {
            double y = random.nextDouble(-1, 1) * Math.pow(2, random.nextInt(-2, 14));
            double[] bases = DoubleStream.generate(
                            () -> Math.exp(random.nextDouble(-700, 700) / Math.max(1, Math.abs(y))))
                    .limit(128)
                    .toArray();
            check(power(y), x -> StrictMath.pow(x, y), bases);
        }
        checkExactly(power(1987.3), x -> DfpMath.pow(x, exactly(1987.3)), () -> random.nextDouble(0.71, 1.42));
    }

    @Property(seed = "11")
    void touchesOnlyItsRangeAndWorksInPlace(
            @ForAll @IntRange(max = 40) int from, @ForAll @IntRange(max = 700) int count) {
        double[] x = random.doubles(from + count + 9, -5, 5).toArray();
        double[] expected = x.clone();
        new VectorMath(Backend.SCALAR).exp(x, expected, from, from + count);
        VectorMath math = new VectorMath(Backend.best());
        math.exp(x, x, from, from + count);
        assertThat(x).isEqualTo(expected);
        assertThat(math.backend()).isEqualTo(Backend.best());
    }

    private static Unary power(double y) {
        return (math, x, result, from, to) -> {
            double[] exponents = new double[to];
            Arrays.fill(exponents, y);
            math.pow(x, exponents, result, from, to);
        };
    }

    private static void check(Unary function, DoubleUnaryOperator library, DoubleSupplier arguments) {
        check(function, library, EDGES);
        check(function, library, DoubleStream.generate(arguments).limit(30_000).toArray());
    }

    /** StrictMath is within 1 ulp of the truth, so a result next to its own is within 2. */
    private static void check(Unary function, DoubleUnaryOperator library, double[] x) {
        double[] result = apply(function, x);
        for (int i = 0; i < x.length; i++) {
            assertClose(result[i], library.applyAsDouble(x[i]), 1, "at " + x[i]);
        }
    }

    private static void checkExactly(Unary function, UnaryOperator<Dfp> truth, DoubleSupplier arguments) {
        double[] x = DoubleStream.generate(arguments).limit(300).toArray();
        double[] result = apply(function, x);
        for (int i = 0; i < x.length; i++) {
            Dfp error = truth.apply(exactly(x[i])).subtract(exactly(result[i]));
            assertThat(error.divide(exactly(Math.ulp(result[i]))).abs().toDouble())
                    .as("ulps at %s", x[i])
                    .isLessThan(2);
        }
    }

    private static Dfp exactly(double x) {
        return DIGITS.newDfp(new BigDecimal(x).round(new MathContext(50)).toString());
    }

    /** Applies a function on both backends, which must agree bit for bit. */
    private static double[] apply(Unary function, double[] x) {
        double[] best = new double[x.length];
        double[] scalar = new double[x.length];
        function.apply(new VectorMath(Backend.best()), x, best, 0, x.length);
        function.apply(new VectorMath(Backend.SCALAR), x, scalar, 0, x.length);
        assertThat(Arrays.mismatch(best, scalar)).isEqualTo(-1);
        return best;
    }

    private static void assertClose(double actual, double expected, int ulps, String what) {
        boolean special = !Double.isFinite(expected) || expected == 0;
        if (special
                ? Double.compare(actual, expected) != 0
                : !(Math.abs(actual - expected) <= ulps * Math.ulp(expected))) {
            throw new AssertionError(what + ": " + actual + ", expected " + expected);
        }
    }
}
