package dev.sojourn.example;

import dev.sojourn.simd.Backend;
import dev.sojourn.simd.blas.Lu;
import dev.sojourn.simd.blas.Matrix;
import dev.sojourn.simd.formula.Formula;
import dev.sojourn.simd.formula.FormulaKernel;
import java.util.List;

final class Kernels {
    static double morse() {
        Formula v = Formula.parse("3*(1 - exp(-0.4*x))^2", "x");
        FormulaKernel kernel = FormulaKernel.compile(List.of("x"), List.of(v, v.derivative("x")), Backend.best());
        double[][] x = {{0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5}};
        double[][] valueAndSlope = new double[2][8];
        kernel.evaluate(x, valueAndSlope, 0, 8);
        return valueAndSlope[0][2];
    }

    static double determinant() {
        Lu lu = new Lu();
        lu.factor(Matrix.real(2, 2).copyFrom(new double[] {4, 1, 2, 3}, 0));
        return Math.scalb(lu.determinantRe(), lu.determinantExponent());
    }
}
