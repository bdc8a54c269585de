package dev.sojourn.jobs.read;

import dev.sojourn.bath.Modes;
import dev.sojourn.bath.SpectralDensity;
import dev.sojourn.internal.Series;
import dev.sojourn.jobs.Job;
import dev.sojourn.jobs.Section;
import dev.sojourn.units.Dimension;
import dev.sojourn.units.Unit;
import java.util.Arrays;
import java.util.List;

/** Reads the kinds of bath that come from a data file. */
final class BathFiles {
    /** How a correlation function becomes influence coefficients. */
    private enum Route {
        DIRECT,
        FOURIER
    }

    private BathFiles() {}

    static SpectralDensity table(Job job, Section section) {
        Columns file = new Columns(job, section, "frequency");
        double[][] curve = file.curve();
        return SpectralDensity.table(
                scale(curve[0], file.xUnit(Dimension.ENERGY).toAtomic(1)),
                scale(curve[1], valueUnit(section).toAtomic(1)));
    }

    static Modes modes(Job job, Section section) {
        Columns file = new Columns(job, section, "frequency");
        boolean huangRhys =
                section.choice("values", List.of("huang_rhys", "couplings")).equals("huang_rhys");
        double[][] pairs = file.pairs();
        double[] frequencies = scale(pairs[0], file.xUnit(Dimension.ENERGY).toAtomic(1));
        for (int row = 0; row < frequencies.length; row++) {
            if (frequencies[row] <= 0 || (huangRhys && pairs[1][row] < 0)) {
                throw file.error(
                        row, "a frequency must be above 0, and a Huang-Rhys factor not below; remove the mode");
            }
        }
        return huangRhys
                ? Modes.huangRhys(frequencies, pairs[1])
                : Modes.of(frequencies, BathReader.couplings(pairs[1], valueUnit(section)));
    }

    static SpectralDensity correlation(Job job, Section section, double beta) {
        Columns file = new Columns(job, section, "time");
        double[][] curve = file.curve();
        double energy = valueUnit(section).toAtomic(1);
        double[] times = scale(curve[0], file.xUnit(Dimension.TIME).toAtomic(1));
        return route(job, section, times, scale(curve[1], energy * energy), beta);
    }

    static SpectralDensity gap(Job job, Section section, double beta) {
        Columns file = new Columns(job, section, "time");
        Columns.Signal signal = file.signal();
        int length = signal.values().length;
        if (length < 20) {
            throw section.error("file", "has " + length + " rows; a correlation function needs 20 or more");
        }
        double interval = signal.interval();
        double span = section.quantity("max_lag", Dimension.TIME, interval * Math.floorDiv(length, 10));
        long lags = Math.round(span / interval);
        if (lags < 2 || lags > length / 2) {
            throw section.error("max_lag", "spans " + lags + " rows of the series; give from 2 to " + length / 2);
        }
        double[] alpha =
                Series.autocovariance(scale(signal.values(), valueUnit(section).toAtomic(1)), (int) lags);
        double[] times = new double[alpha.length];
        Arrays.setAll(times, lag -> lag * interval);
        return route(job, section, times, alpha, beta);
    }

    private static SpectralDensity route(Job job, Section section, double[] times, double[] alpha, double beta) {
        if (section.choice("route", Route.DIRECT) == Route.FOURIER) {
            return SpectralDensity.cosineTransform(times, alpha, beta);
        }
        SpectralDensity density = SpectralDensity.correlation(times, alpha, beta);
        for (int i = 0; i < times.length && times[i] < beta / 2; i++) {
            if (alpha[i] < alpha[0] / 2) {
                job.warn(
                        "the correlation function halves in less than ħβ/2, so the bath is not classical and the direct"
                                + " route misses its zero-point fluctuations; compare with bath.route = \"fourier\"");
            }
        }
        return density;
    }

    private static Unit valueUnit(Section section) {
        return section.unit("value_unit", Dimension.ENERGY);
    }

    private static double[] scale(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
