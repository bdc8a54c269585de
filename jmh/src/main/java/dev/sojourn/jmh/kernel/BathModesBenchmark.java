package dev.sojourn.jmh.kernel;

import dev.sojourn.jmh.Answers;
import dev.sojourn.jmh.Workload;
import dev.sojourn.simd.formula.Formula;
import dev.sojourn.simd.trajectory.Hamiltonian;
import dev.sojourn.simd.trajectory.Verlet;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The quartic oscillator with a bath. Every size does as many steps of a mode, so a linear cost gives equal times. */
@State(Scope.Thread)
public class BathModesBenchmark implements Workload {
    private static final int LANES = 64;
    private static final int MODE_STEPS = 150_000;

    @Param({"30", "300", "3000"})
    public int modes;

    @Param({"vector", "scalar"})
    public String impl;

    private Verlet verlet;
    private double[] energy;

    @Setup
    public void setUp() {
        Hamiltonian hamiltonian = VerletBenchmark.hamiltonian(Formula.parse(VerletBenchmark.QUARTIC, "x"), modes);
        verlet = VerletBenchmark.started(hamiltonian, LANES, Answers.backend(impl));
        energy = energy();
    }

    @Benchmark
    public void steps() {
        verlet.advance(MODE_STEPS / modes);
    }

    @TearDown
    public void conservesEnergy() {
        Elements.check(energy(), energy, 1e-3);
    }

    @Override
    public double flops() {
        return 7.0 * LANES * MODE_STEPS;
    }

    @Override
    public double bytes() {
        return 32.0 * LANES * MODE_STEPS;
    }

    @Override
    public double workingSet() {
        return Math.max(30_720, 16.0 * 16 * modes);
    }

    private double[] energy() {
        double[] kinetic = new double[LANES];
        double[] potential = new double[LANES];
        verlet.energies(kinetic, potential);
        Arrays.setAll(potential, i -> kinetic[i] + potential[i]);
        return potential;
    }
}
