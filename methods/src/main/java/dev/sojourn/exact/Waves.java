package dev.sojourn.exact;

import dev.sojourn.run.Complex;
import java.util.Arrays;

/** Wave functions on one grid, one after another. Their norms include the volume of a cell. */
final class Waves {
    static final int LARGEST = Integer.MAX_VALUE - 16;

    final int count;
    final int size;
    final double[] re;
    final double[] im;

    Waves(int count, int size) {
        this.count = count;
        this.size = size;
        re = new double[Math.multiplyExact(count, size)];
        im = new double[re.length];
    }

    /** Copies some waves of another set to this one, from wave {@code at} on. */
    void set(int at, Waves source, int from, int waves) {
        System.arraycopy(source.re, from * size, re, at * size, waves * size);
        System.arraycopy(source.im, from * size, im, at * size, waves * size);
    }

    Waves setAll(Waves source) {
        set(0, source, 0, count);
        return this;
    }

    /** Multiplies every wave by a real function of the grid. */
    void multiply(double[] function) {
        for (int at = 0; at < re.length; at += size) {
            for (int i = 0; i < size; i++) {
                re[at + i] *= function[i];
                im[at + i] *= function[i];
            }
        }
    }

    /** Adds another set, times a real function of the grid. */
    void addProduct(double[] function, Waves other) {
        for (int at = 0; at < re.length; at += size) {
            for (int i = 0; i < size; i++) {
                re[at + i] += function[i] * other.re[at + i];
                im[at + i] += function[i] * other.im[at + i];
            }
        }
    }

    /** Replaces this set by a × this + b × other. */
    void combine(double a, double b, Waves other) {
        for (int i = 0; i < re.length; i++) {
            re[i] = a * re[i] + b * other.re[i];
            im[i] = a * im[i] + b * other.im[i];
        }
    }

    /** Returns Σ ⟨this|ket⟩ over some pairs of waves, from {@code first} here and {@code ketFirst} there. */
    Complex dot(int first, Waves ket, int ketFirst, int waves) {
        double real = 0;
        double imaginary = 0;
        for (int i = first * size, j = ketFirst * size, end = i + waves * size; i < end; i++, j++) {
            real += re[i] * ket.re[j] + im[i] * ket.im[j];
            imaginary += re[i] * ket.im[j] - im[i] * ket.re[j];
        }
        return new Complex(real, imaginary);
    }

    /** Returns Σ |ψ|² over all waves, at each point. */
    double[] density(double[] out) {
        Arrays.fill(out, 0);
        for (int at = 0; at < re.length; at += size) {
            for (int i = 0; i < size; i++) {
                out[i] += re[at + i] * re[at + i] + im[at + i] * im[at + i];
            }
        }
        return out;
    }
}
