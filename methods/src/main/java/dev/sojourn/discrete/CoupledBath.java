package dev.sojourn.discrete;

import dev.sojourn.bath.Bath;

/** A bath of a {@link DiscreteSystem}, with the diagonal operator s that it couples to. Immutable. */
public final class CoupledBath {
    private final Bath bath;
    private final double[] coupling;
    private final double reference;

    CoupledBath(Bath bath, double[] coupling, Matrix density) {
        this.bath = bath;
        this.coupling = coupling;
        double mean = 0;
        for (int i = 0; i < coupling.length; i++) {
            mean += density.re(i, i) * coupling[i];
        }
        this.reference = bath.start() == Bath.Start.EQUILIBRATED ? mean : 0;
    }

    /** Returns the bath. */
    public Bath bath() {
        return bath;
    }

    /** Returns a copy of the diagonal of s. */
    public double[] coupling() {
        return coupling.clone();
    }

    /** Returns the value of s that the bath starts in equilibrium with: 0 if it is isolated, and otherwise Tr ρ₀s. */
    public double reference() {
        return reference;
    }
}
