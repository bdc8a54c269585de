package dev.sojourn.jobs.read;

import dev.sojourn.bath.Bath;
import dev.sojourn.discrete.DiscreteSystem;
import dev.sojourn.discrete.Matrix;
import dev.sojourn.jobs.Job;
import dev.sojourn.jobs.Section;
import dev.sojourn.units.Dimension;
import dev.sojourn.units.Unit;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Reads {@code [system]} and the baths coupled to it. */
final class SystemReader {
    private SystemReader() {}

    /** Reads a system whose baths stay continuous. */
    static DiscreteSystem read(Job job) {
        return read(job, BathReader::read);
    }

    /** Reads a system, with each bath read by {@link BathReader#read} or {@link BathReader#readModes}. */
    static DiscreteSystem read(Job job, BiFunction<Job, Section, Bath> baths) {
        DiscreteSystem system = bare(job.section("system"));
        for (Section section : job.root().sections("bath")) {
            Bath bath = baths.apply(job, section);
            double[] coupling = section.numbers("coupling", Dimension.ANY);
            DiscreteSystem before = system;
            system = section.build(() -> before.coupledTo(bath, coupling));
            double spread = Arrays.stream(coupling).max().orElse(0)
                    - Arrays.stream(coupling).min().orElse(0);
            if (section.text("kind").equals("gap") && spread != 1) {
                job.warn("an energy gap is taken as that between states whose bath.coupling differs by 1, as in [0, 1];"
                        + " with this coupling the model's gap fluctuates " + spread + " times as much as the file's");
            }
        }
        return system;
    }

    private static DiscreteSystem bare(Section system) {
        Matrix hamiltonian = complexMatrix(system, "hamiltonian", Dimension.ENERGY);
        return system.oneOf("initial_state", "initial_density").equals("initial_state")
                ? DiscreteSystem.of(hamiltonian, system.integer("initial_state"))
                : DiscreteSystem.of(hamiltonian, complexMatrix(system, "initial_density", Dimension.NONE));
    }

    /** Reads {@code key} and the optional {@code key_imag}, which shares {@code key_unit} unless it has its own. */
    static Matrix complexMatrix(Section section, String key, Dimension dimension) {
        double[][] re = section.matrix(key, dimension);
        String imag = key + "_imag";
        if (!section.has(imag)) {
            return Matrix.of(re);
        }
        Unit unit = dimension == Dimension.NONE
                ? Unit.ATOMIC
                : section.unit((section.has(imag + "_unit") ? imag : key) + "_unit", dimension);
        double[][] im = section.matrix(imag, unit, dimension);
        if (im.length != re.length) {
            throw section.error(imag, "has " + im.length + " rows; give " + re.length + ", like " + key);
        }
        return Matrix.of(re, im);
    }
}
