package dev.sojourn.discrete;

import dev.sojourn.bath.Bath;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Hermitian;
import dev.sojourn.internal.Text;
import dev.sojourn.run.InvalidInputException;
import java.util.ArrayList;
import java.util.List;

/** A system of M states: its Hamiltonian, its initial density matrix and its baths. Immutable. */
public final class DiscreteSystem {
    private static final String DENSITY = "system.initial_density";

    /** A density typed with six decimals passes. */
    private static final double DENSITY_TOLERANCE = 1e-5;

    private final Matrix hamiltonian;
    private final Matrix density;
    private final List<CoupledBath> baths;

    private DiscreteSystem(Matrix hamiltonian, Matrix density, List<CoupledBath> baths) {
        this.hamiltonian = hamiltonian;
        this.density = density;
        this.baths = List.copyOf(baths);
    }

    /** Creates a system without baths that starts in one state. States count from 1, as in the result's columns. */
    public static DiscreteSystem of(Matrix hamiltonian, int initialState) {
        int states = Hermitian.require("system.hamiltonian", hamiltonian).size();
        Checks.within("system.initial_state", initialState, 1, states);
        double[][] density = new double[states][states];
        density[initialState - 1][initialState - 1] = 1;
        return new DiscreteSystem(hamiltonian, Matrix.of(density), List.of());
    }

    /** Creates a system without baths that starts from a density matrix. */
    public static DiscreteSystem of(Matrix hamiltonian, Matrix initialDensity) {
        int states = Hermitian.require("system.hamiltonian", hamiltonian).size();
        if (initialDensity.size() != states) {
            throw new InvalidInputException(
                    DENSITY, "has " + initialDensity.size() + " rows; give " + states + ", like the Hamiltonian");
        }
        Hermitian.require(DENSITY, initialDensity);
        double trace = 0;
        for (int i = 0; i < states; i++) {
            trace += initialDensity.re(i, i);
        }
        if (Math.abs(trace - 1) > DENSITY_TOLERANCE) {
            throw new InvalidInputException(
                    DENSITY, "has trace " + Text.number(trace, 7) + "; scale it so that the diagonal sums to 1");
        }
        double lowest = Hermitian.diagonalize(initialDensity).value(0);
        if (lowest < -DENSITY_TOLERANCE) {
            throw new InvalidInputException(
                    DENSITY,
                    "has the negative eigenvalue " + Text.number(lowest)
                            + "; a density needs populations of 0 or more, and |ρ_ij|² ≤ ρ_ii ρ_jj");
        }
        return new DiscreteSystem(hamiltonian, initialDensity, List.of());
    }

    /** Returns this system with one more bath, coupled to the operator with the given diagonal. */
    public DiscreteSystem coupledTo(Bath bath, double... coupling) {
        double[] diagonal = Checks.finite("bath.coupling", Checks.length("bath.coupling", coupling, states(), "state"));
        List<CoupledBath> more = new ArrayList<>(baths);
        more.add(new CoupledBath(bath, diagonal, density));
        return new DiscreteSystem(hamiltonian, density, more);
    }

    /** Returns the number of states. */
    public int states() {
        return hamiltonian.size();
    }

    /** Returns the Hamiltonian. */
    public Matrix hamiltonian() {
        return hamiltonian;
    }

    /** Returns the density matrix at time zero. */
    public Matrix initialDensity() {
        return density;
    }

    /** Returns the baths. */
    public List<CoupledBath> baths() {
        return baths;
    }
}
