package dev.sojourn.bath;

import dev.sojourn.run.Complex;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** A bath known by its classical correlation function α: g(t) = ∫₀ᵗ (t − u) α(u) du + i(β/2) ∫₀ᵗ α(u) du. */
final class Correlation extends SpectralDensity {
    private final Cubic alpha;
    private final double measuredBeta;
    private @Nullable SpectralDensity transform;

    Correlation(Cubic alpha, double measuredBeta) {
        this.alpha = alpha;
        this.measuredBeta = measuredBeta;
    }

    @Override
    public double at(double omega) {
        return transform().at(omega);
    }

    @Override
    public double reorganization() {
        return measuredBeta * alpha.at(0) / 2;
    }

    @Override
    double reorganizationBelow(double omega) {
        return transform().reorganizationBelow(omega);
    }

    @Override
    DoubleFunction<Complex> g(double beta) {
        Tables.requireWarm(beta);
        // The classical α of a harmonic bath is proportional to the temperature.
        return t -> new Complex(measuredBeta / beta * alpha.doubleIntegral(t), measuredBeta / 2 * alpha.integral(t));
    }

    @Override
    double horizon() {
        return alpha.end();
    }

    /** Only plots and discretisation need J(ω) itself. */
    private synchronized SpectralDensity transform() {
        if (transform == null) {
            transform = Tables.cosineTransform(alpha, measuredBeta);
        }
        return transform;
    }
}
