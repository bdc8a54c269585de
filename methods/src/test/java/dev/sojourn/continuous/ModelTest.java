package dev.sojourn.continuous;

import static dev.sojourn.continuous.Problems.array;
import static dev.sojourn.continuous.Problems.expectation;
import static dev.sojourn.continuous.Problems.formula;
import static dev.sojourn.continuous.Problems.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.bath.Bath;
import dev.sojourn.bath.Modes;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.run.InvalidInputException;
import dev.sojourn.run.TimeGrid;
import dev.sojourn.simd.formula.Formula;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final TimeGrid TIME = new TimeGrid(0.1, 1);

    @Test
    void aForceFieldsConstantsAreItsDerivatives() {
        Formula v = new ForceField(List.of("x", "y", "z"))
                .add(3, 1, 1)
                .add(5, 2, 1, 2)
                .add(5, 1, 2, 2)
                .add(7, 3, 3, 3, 3)
                .add(11, 1, 2, 3, 1)
                .potential();
        Map<String, Double> origin = Map.of("x", 0.0, "y", 0.0, "z", 0.0);
        Map.of("xx", 3.0, "xyy", 5.0, "zzzz", 7.0, "zyxx", 11.0, "xy", 0.0).forEach((modes, constant) -> {
            Formula derivative = v;
            for (int i = 0; i < modes.length(); i++) {
                derivative = derivative.derivative(modes.substring(i, i + 1));
            }
            assertThat(derivative.value(origin)).isCloseTo(constant, within(1e-14));
        });
        assertThatThrownBy(() -> new ForceField(List.of("x")).add(1, 1, 1).add(2, 1, 1))
                .hasMessageContaining("given twice");
        assertThatThrownBy(() -> new ForceField(List.of("x")).add(1, 2)).hasMessageContaining("mode 2 does not exist");
    }

    @Test
    void pairPotentialsHaveTheirMinimaInOneAndThreeDimensions() {
        List<String> ab = List.of("a", "b");
        double r = 1.5 * Math.pow(2, 1 / 6.0);
        Map<String, Double> line = Map.of("a", 1.0, "b", 1 - r);
        Map<String, Double> space =
                Map.of("a_x", 0.0, "a_y", 0.0, "a_z", 1.0, "b_x", 0.6 * r, "b_y", 0.0, "b_z", 1 + 0.8 * r);
        for (PairPotential pair : List.of(PairPotential.lennardJones(0.7, 1.5), PairPotential.morse(0.7, 1.3, r))) {
            assertThat(new Atoms(ab, 1).pairs(pair, ab, ab).value(line)).isCloseTo(-0.7, within(1e-14));
            Formula v = new Atoms(ab, 3).pairs(pair, List.of("b"), List.of("a"));
            assertThat(v.value(space)).isCloseTo(-0.7, within(1e-14));
            assertThat(v.derivative("b_z").value(space)).isCloseTo(0, within(1e-13));
        }
        Formula box = new Atoms(ab, 3).walls(PairPotential.repulsive(0.25, 1), -1, 2, List.of("a"));
        assertThat(box.value(space)).isCloseTo(3 + 3 / 4096.0, within(1e-14));
        assertThat(new Atoms(ab, 3).masses(array(1, 2))).containsExactly(1, 1, 1, 2, 2, 2);
    }

    @Test
    void refusesPartsThatDoNotFit() {
        Model model = model("x^2", 1);
        Start packet = Start.gaussian(array(0), array(0), array(1));
        Bath bath = Bath.of(Modes.of(array(1), array(1)), 2);
        assertRefused("model.potential", () -> model("x*y", 1));
        assertRefused("model.masses", () -> model("x", -1));
        assertRefused("model.coordinates", () -> Model.of(List.of("x", "p_x"), array(1, 1), formula("x")));
        assertRefused("model.coordinates", () -> Model.of(List.of("exp"), array(1), formula("1")));
        assertRefused("bath.coupling", () -> model.withBath("y", bath));
        assertRefused("bath.modes", () -> model.withBath("x", Bath.of(SpectralDensity.debye(1, 1), 2)));
        assertRefused(
                "bath.beta",
                () -> new Problem(model.withBath("x", bath), Start.thermal(1, array(0)), expectation("x"), TIME));
        assertRefused("initial.temperature", () -> Start.thermal(Double.POSITIVE_INFINITY, array(0)));
        assertRefused(
                "initial.sigma",
                () -> new Problem(model, Start.gaussian(array(0), array(0), array(1, 1)), expectation("x"), TIME));
        assertRefused("observable.b", () -> new Problem(model, packet, expectation("p_y"), TIME));
        assertRefused("model.excited", () -> new Problem(model, packet, new Observable.Dipole(0), TIME));
        assertRefused("model.diabatic", () -> new Problem(model, packet, new Observable.Population(), TIME));
    }

    private static void assertRefused(String key, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        InvalidInputException.class, e -> assertThat(e.key()).isEqualTo(key));
    }
}
