package dev.sojourn.simd.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VerletTest {
    private static final List<String> XY = List.of("x", "y");
    private static final double[] MASSES = {1.5, 0.7};
    private static final Formula V = Formula.parse("x^2 - 0.1*x^3 + 0.1*x^4 + (1 - exp(-y/2))^2 + 0.2*x*y", "x", "y");
    private static final Potential SAME_IN_JAVA = (q, energy, gradient, from, to) -> {
        for (int i = from; i < to; i++) {
            double x = q[0][i];
            double y = q[1][i];
            double e = Math.exp(-y / 2);
            energy[i] = x * x * (1 - 0.1 * x + 0.1 * x * x) + (1 - e) * (1 - e) + 0.2 * x * y;
            gradient[0][i] = x * (2 - 0.3 * x + 0.4 * x * x) + 0.2 * y;
            gradient[1][i] = (1 - e) * e + 0.2 * x;
        }
    };

    @Property(seed = "21", tries = 30)
    void matchesTheTextbookIntegrator(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 90) int count,
            @ForAll @IntRange(max = 7) int modes,
            @ForAll boolean custom) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] omega = random.doubles(modes, 0.3, 3).toArray();
        double[] c = random.doubles(modes, -1, 1).toArray();
        Hamiltonian h = custom ? Hamiltonian.of(MASSES, SAME_IN_JAVA) : Hamiltonian.of(XY, MASSES, V);
        Formula whole = V;
        List<String> names = new ArrayList<>(XY);
        for (int b = 0; b < 2 && modes > 0; b++) {
            h = h.withBath(b, omega, c);
            for (int j = 0; j < modes; j++) {
                names.add("m" + names.size());
                Formula stretch = Formula.variable(names.get(names.size() - 1))
                        .minus(Formula.variable(XY.get(b)).times(c[j] / (omega[j] * omega[j])));
                whole = whole.plus(stretch.pow(2).times(omega[j] * omega[j] / 2));
            }
        }
        int d = names.size();
        double[][] q = new double[d][];
        double[][] p = new double[d][];
        Arrays.setAll(q, k -> random.doubles(3 + count, -1, 1).toArray());
        Arrays.setAll(p, k -> random.doubles(3 + count, -1, 1).toArray());
        double dt = seed % 2 == 0 ? 0.05 : -0.05;

        double[][] best = run(Verlet.withAction(h, dt, 90, Backend.best()), q, p, count, 3, 9);
        assertThat(run(Verlet.withAction(h, dt, count, Backend.SCALAR), q, p, count, 12, 0))
                .isDeepEqualTo(best);
        int lane = 2 + count;
        double[] expected = textbook(whole, names, column(q, lane), column(p, lane), dt, 12);
        assertThat(column(best, lane)).containsExactly(expected, within(1e-10));
    }

    @Property(seed = "22", tries = 20)
    void theFusedLoopGivesTheBitsOfSingleSteps(@ForAll @IntRange(min = 1, max = 300) int count) {
        Hamiltonian h = Hamiltonian.of(List.of("x"), new double[] {1}, Formula.parse("x^2 - 0.1*x^3 + 0.1*x^4", "x"));
        double[][] start = {new SplittableRandom(count).doubles(count, -2, 2).toArray()};
        double[][] fused = new double[1][count];
        double[][] single = new double[1][count];
        Verlet best = Verlet.of(h, 0.01, count, Backend.best());
        best.start(start, start, 0, count);
        best.advance(20);
        best.positions(fused);
        Verlet scalar = Verlet.of(h, 0.01, count, Backend.SCALAR);
        scalar.start(start, start, 0, count);
        IntStream.range(0, 20).forEach(step -> scalar.advance(1));
        scalar.positions(single);
        assertThat(fused).isDeepEqualTo(single);
        assertThat(best.backend()).isEqualTo(Backend.best());
    }

    @Test
    void aDivergingTrajectoryHarmsNoOther() {
        Verlet verlet = Verlet.of(
                Hamiltonian.of(List.of("x"), new double[] {1}, Formula.parse("x^2/2 - x^4/100", "x")),
                0.01,
                2,
                Backend.best());
        double[][] q = {{9, 0.01}};
        verlet.start(q, new double[1][2], 0, 2);
        verlet.advance(628);
        verlet.positions(q);
        assertThat(Double.isFinite(q[0][0])).isFalse();
        assertThat(q[0][1]).isCloseTo(0.01, within(1e-6));
    }

    @Test
    void refusesWhatItCannotRun() {
        Hamiltonian h = Hamiltonian.of(XY, MASSES, V);
        assertThatThrownBy(() -> Hamiltonian.of(List.of("x"), new double[] {1}, V))
                .hasMessageContaining("no other names");
        assertThatThrownBy(() -> h.withBath(0, new double[] {0}, new double[] {1}))
                .hasMessageContaining("above 0");
        Verlet verlet = Verlet.of(h, 0.1, 4, Backend.SCALAR);
        assertThatThrownBy(() -> verlet.start(new double[2][5], new double[2][5], 0, 5))
                .hasMessageContaining("1 to 4 points");
        assertThatThrownBy(() -> verlet.action(new double[4])).hasMessageContaining("withAction");
    }

    /** Returns rows of positions, momenta, kinetic energy, potential energy and action. */
    private static double[][] run(Verlet verlet, double[][] q, double[][] p, int count, int first, int second) {
        int d = q.length;
        double[][] out = new double[2 * d + 3][3 + count];
        verlet.start(q, p, 3, 3 + count);
        verlet.advance(first);
        verlet.momenta(Arrays.copyOfRange(out, d, 2 * d));
        verlet.advance(second);
        verlet.positions(Arrays.copyOf(out, d));
        verlet.momenta(Arrays.copyOfRange(out, d, 2 * d));
        verlet.energies(out[2 * d], out[2 * d + 1]);
        verlet.action(out[2 * d + 2]);
        return out;
    }

    private static double[] textbook(Formula v, List<String> names, double[] q, double[] p, double dt, int steps) {
        int d = q.length;
        List<Formula> gradient = v.gradient(names);
        Map<String, Double> point = new HashMap<>();
        IntStream.range(0, d).forEach(k -> point.put(names.get(k), q[k]));
        double action = 0;
        for (int step = 0; step < steps; step++) {
            action -= dt / 2 * v.value(point);
            for (int k = 0; k < d; k++) {
                p[k] -= dt / 2 * gradient.get(k).value(point);
                q[k] += dt * p[k] / mass(k);
                action += dt * p[k] * p[k] / (2 * mass(k));
            }
            IntStream.range(0, d).forEach(k -> point.put(names.get(k), q[k]));
            Arrays.setAll(p, k -> p[k] - dt / 2 * gradient.get(k).value(point));
            action -= dt / 2 * v.value(point);
        }
        double kinetic = IntStream.range(0, d)
                .mapToDouble(k -> p[k] * p[k] / (2 * mass(k)))
                .sum();
        return Stream.of(q, p, new double[] {kinetic, v.value(point), action})
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double mass(int k) {
        return k < 2 ? MASSES[k] : 1;
    }

    private static double[] column(double[][] rows, int lane) {
        return Arrays.stream(rows).mapToDouble(row -> row[lane]).toArray();
    }
}
