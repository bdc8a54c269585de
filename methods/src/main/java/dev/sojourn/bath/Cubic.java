package dev.sojourn.bath;

import java.util.Arrays;

/** A piecewise cubic through tabulated points, with the slope at each from the parabola through its neighbours. */
final class Cubic {
    private final double[] x;
    private final double[] y;
    private final double[] slope;

    /** The first and second repeated integrals from x[0] to each point. */
    private final double[] once;

    private final double[] twice;

    /**
     * Interpolates two or more points with ascending x, and keeps the arrays.
     *
     * @param monotone whether to limit the slopes so that no piece overshoots (Steffen, Astron. Astrophys. 239, 443)
     */
    Cubic(double[] x, double[] y, boolean monotone) {
        this.x = x;
        this.y = y;
        int n = x.length;
        slope = new double[n];
        for (int i = 0; i < n; i++) {
            slope[i] = monotone ? limited(i, parabolaSlope(i)) : parabolaSlope(i);
        }
        once = new double[n];
        twice = new double[n];
        for (int i = 0; i + 1 < n; i++) {
            once[i + 1] = integral(i, x[i + 1] - x[i]);
            twice[i + 1] = doubleIntegral(i, x[i + 1] - x[i]);
        }
    }

    int points() {
        return x.length;
    }

    double end() {
        return x[x.length - 1];
    }

    double at(double point) {
        int i = piece(point);
        double d = point - x[i];
        return y[i] + d * (slope[i] + d * (quadratic(i) + d * cubic(i)));
    }

    double integral(double point) {
        int i = piece(point);
        return integral(i, point - x[i]);
    }

    double doubleIntegral(double point) {
        int i = piece(point);
        return doubleIntegral(i, point - x[i]);
    }

    private double integral(int i, double d) {
        return once[i] + d * (y[i] + d * (slope[i] / 2 + d * (quadratic(i) / 3 + d * cubic(i) / 4)));
    }

    private double doubleIntegral(int i, double d) {
        double local = y[i] / 2 + d * (slope[i] / 6 + d * (quadratic(i) / 12 + d * cubic(i) / 20));
        return twice[i] + d * (once[i] + d * local);
    }

    private int piece(double point) {
        int found = Arrays.binarySearch(x, point);
        return Math.max(0, Math.min(found >= 0 ? found : -found - 2, x.length - 2));
    }

    private double secant(int i) {
        return (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
    }

    private double quadratic(int i) {
        return (3 * secant(i) - 2 * slope[i] - slope[i + 1]) / (x[i + 1] - x[i]);
    }

    private double cubic(int i) {
        double width = x[i + 1] - x[i];
        return (slope[i] + slope[i + 1] - 2 * secant(i)) / (width * width);
    }

    private double parabolaSlope(int i) {
        if (x.length == 2) {
            return secant(0);
        }
        int first = Math.max(0, Math.min(i - 1, x.length - 3));
        double curvature = (secant(first + 1) - secant(first)) / (x[first + 2] - x[first]);
        return secant(first) + curvature * (2 * x[i] - x[first] - x[first + 1]);
    }

    private double limited(int i, double free) {
        double left = secant(Math.max(i - 1, 0));
        double right = secant(Math.min(i, x.length - 2));
        if (Math.signum(left) != Math.signum(right) || Math.signum(left) != Math.signum(free)) {
            return 0;
        }
        return Math.copySign(Math.min(Math.abs(free), 2 * Math.min(Math.abs(left), Math.abs(right))), free);
    }
}
