package dev.sojourn.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The one double species of the process: on JDK 17, touching a second makes every kernel box. */
public final class Lanes {
    public static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int COUNT = SPECIES.length();

    private Lanes() {}
}
