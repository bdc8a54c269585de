package dev.sojourn.ignor;

/**
 * Estimates J = ⟨FG⟩, where F is real and oscillates, I = ⟨F⟩ is known, and G is smooth (Bukhman and Makri, J. Phys.
 * Chem. A 111, 11320 (2007)):
 *
 * <pre>J ≈ ⟨FG⟩ − κ₋ (⟨F⟩ − I),   κ₋ = ⟨FG⟩₋ / ⟨F⟩₋</pre>
 *
 * where ⟨⟩₋ counts only the samples with F &lt; 0. If there is none, this is the plain mean. For a complex F or G, use
 * one estimator for each product of their parts.
 *
 * <p>An accumulator of constant size, for one thread; {@link #merge} joins those of several.
 */
public final class Ignor {
    /**
     * An estimate.
     *
     * @param value the estimate of J
     * @param error its standard error, for independent samples
     */
    public record Mean(double value, double error) {}

    private long count;
    private double meanF;
    private double meanProduct;
    // Sums of squares and of products about the means of F and FG.
    private double ff;
    private double fp;
    private double pp;
    private double negativeF;
    private double negativeProduct;

    /** Creates an estimator that has no samples. */
    public Ignor() {}

    /**
     * Adds the values of F and G at one sample.
     *
     * @throws IllegalArgumentException if their product is not finite
     */
    public void add(double f, double g) {
        if (!Double.isFinite(f * g)) {
            throw new IllegalArgumentException("F and G must be finite, not " + f + " and " + g);
        }
        addGroup(1, f, f * g);
        if (f < 0) {
            negativeF += f;
            negativeProduct += f * g;
        }
    }

    /** Adds the samples of another estimator, which is left as it is. */
    public void merge(Ignor other) {
        if (other.count > 0) {
            ff += other.ff;
            fp += other.fp;
            pp += other.pp;
            negativeF += other.negativeF;
            negativeProduct += other.negativeProduct;
            addGroup(other.count, other.meanF, other.meanProduct);
        }
    }

    /** Returns the number of samples. */
    public long samples() {
        return count;
    }

    /**
     * Estimates J, given the exact I = ⟨F⟩. The error is the deviation of F(G − κ₋) over √samples.
     *
     * @throws IllegalStateException if there are fewer than two samples
     */
    public Mean estimate(double integral) {
        return estimate(integral, 0);
    }

    /** Estimates J, given an independent estimate of I = ⟨F⟩ and its standard error. */
    public Mean estimate(double integral, double integralError) {
        double kappa = negativeF < 0 ? negativeProduct / negativeF : 0;
        return new Mean(meanProduct - kappa * (meanF - integral), Math.hypot(error(kappa), kappa * integralError));
    }

    /** Returns the plain mean of FG, for comparison. */
    public Mean plain() {
        return new Mean(meanProduct, error(0));
    }

    private double error(double kappa) {
        if (count < 2) {
            throw new IllegalStateException("An estimate with an error needs two or more samples");
        }
        return Math.sqrt(Math.max(0, pp - 2 * kappa * fp + kappa * kappa * ff) / (count - 1) / count);
    }

    private void addGroup(long size, double f, double product) {
        double share = (double) size / (count + size);
        double df = f - meanF;
        double dp = product - meanProduct;
        ff += count * share * df * df;
        fp += count * share * df * dp;
        pp += count * share * dp * dp;
        meanF += share * df;
        meanProduct += share * dp;
        count += size;
    }
}
