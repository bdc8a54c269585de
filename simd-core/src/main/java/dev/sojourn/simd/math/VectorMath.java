package dev.sojourn.simd.math;

import dev.sojourn.simd.Backend;
import dev.sojourn.simd.formula.Formula;
import dev.sojourn.simd.formula.FormulaKernel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Elementary functions of the elements {@code from} to {@code to - 1} of arrays.
 *
 * <p>Results are within 2 ulp, treat overflow, underflow, infinities and NaN as {@link StrictMath} does, and have the
 * same bits on either backend, before and after the JIT compiles them. The first result may replace the first argument.
 * To fuse a function with the arithmetic around it, compile a {@link FormulaKernel} instead.
 *
 * <p>One thread at a time may use an instance. Instances are cheap, and share their compiled code.
 */
public final class VectorMath {
    private static final List<String> INPUTS = List.of("x", "y");

    private final Backend backend;
    private final Function exp = new Function("exp(x)");
    private final Function log = new Function("log(x)");
    private final Function sin = new Function("sin(x)");
    private final Function cos = new Function("cos(x)");
    private final Function sinCos = new Function("sin(x)", "cos(x)");
    private final Function tanh = new Function("tanh(x)");
    private final Function pow = new Function("x^y");

    /** Creates the functions of a backend. Each is compiled when it is first called. */
    public VectorMath(Backend backend) {
        this.backend = backend.require();
    }

    /** Returns the backend that runs. */
    public Backend backend() {
        return backend;
    }

    /** Computes eˣ. */
    public void exp(double[] x, double[] result, int from, int to) {
        exp.apply(x, x, result, result, from, to);
    }

    /** Computes the natural logarithm. Arguments that are not positive are slower. */
    public void log(double[] x, double[] result, int from, int to) {
        log.apply(x, x, result, result, from, to);
    }

    /** Computes the sine. Arguments beyond 2³⁰ are as accurate, but slower. */
    public void sin(double[] x, double[] result, int from, int to) {
        sin.apply(x, x, result, result, from, to);
    }

    /** Computes the cosine. */
    public void cos(double[] x, double[] result, int from, int to) {
        cos.apply(x, x, result, result, from, to);
    }

    /** Computes the sine and the cosine, for little more than the cost of one. */
    public void sinCos(double[] x, double[] sine, double[] cosine, int from, int to) {
        sinCos.apply(x, x, sine, cosine, from, to);
    }

    /** Computes the hyperbolic tangent. */
    public void tanh(double[] x, double[] result, int from, int to) {
        tanh.apply(x, x, result, result, from, to);
    }

    /** Computes xʸ. Bases that are not positive are as accurate, but slower. */
    public void pow(double[] x, double[] y, double[] result, int from, int to) {
        pow.apply(x, y, result, result, from, to);
    }

    private final class Function {
        private final String[] formulas;
        private final double[][] in = new double[2][];
        private final double[][] out = new double[2][];
        private @Nullable FormulaKernel kernel;

        Function(String... formulas) {
            this.formulas = formulas;
        }

        void apply(double[] x, double[] y, double[] first, double[] second, int from, int to) {
            if (kernel == null) {
                List<Formula> outputs = Arrays.stream(formulas)
                        .map(text -> Formula.parse(text, "x", "y"))
                        .toList();
                kernel = FormulaKernel.compile(INPUTS, outputs, backend);
            }
            in[0] = x;
            in[1] = y;
            out[0] = first;
            out[1] = second;
            kernel.evaluate(in, out, from, to);
        }
    }
}
