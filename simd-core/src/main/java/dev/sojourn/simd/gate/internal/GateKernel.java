package dev.sojourn.simd.gate.internal;

import dev.sojourn.simd.Backend;

/** Arithmetic on {@link ComplexRows}. An instance has scratch space, and serves one thread. */
public interface GateKernel {
    /** Creates a kernel for gates of up to {@code inputs} inputs. */
    static GateKernel create(Backend backend, int inputs) {
        return backend.require() == Backend.VECTOR ? new VectorGateKernel(inputs) : new ScalarGateKernel(inputs);
    }

    Backend backend();

    /** Sets out_o[k] = Σ_i gate[o][i] in_i[k] for k below {@code count}. An output may be the same slice as an input. */
    void apply(Gate gate, Slices in, Slices out, int count);

    /** Sets out[outAt + k] = (re + i·im) a[aAt + k] b[bAt + k]. The output may be the same slice as a factor. */
    void multiply(double[] out, int outAt, double[] a, int aAt, double[] b, int bAt, double re, double im, int count);

    /** Adds Σ_k a[aAt + k] b[bAt + k] to {@code sum[at]} and {@code sum[at + 1]}. */
    void dot(double[] a, int aAt, double[] b, int bAt, int count, double[] sum, int at);
}
