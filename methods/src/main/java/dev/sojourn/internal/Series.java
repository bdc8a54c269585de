package dev.sojourn.internal;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Statistics of a time series. */
public final class Series {
    private Series() {}

    /** Returns ⟨δx(t + k) δx(t)⟩ for k = 0 to {@code lags}, each averaged over all the pairs that the series has. */
    public static double[] autocovariance(double[] series, int lags) {
        double mean = Arrays.stream(series).average().orElseThrow();
        double[][] data = new double[2][2 * Integer.highestOneBit(series.length + lags)];
        for (int i = 0; i < series.length; i++) {
            data[0][i] = series[i] - mean;
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        Arrays.setAll(data[0], i -> data[0][i] * data[0][i] + data[1][i] * data[1][i]);
        Arrays.fill(data[1], 0);
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
        double[] covariance = new double[lags + 1];
        Arrays.setAll(covariance, k -> data[0][k] / (series.length - k));
        return covariance;
    }
}
