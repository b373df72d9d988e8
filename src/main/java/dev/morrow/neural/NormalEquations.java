package dev.morrow.neural;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.TriangularSolver_FDRM;

/**
 * (JᵀJ + μI) step = Jᵀe, built tile by tile and solved by Cholesky. The factor's inner loop runs on the kernel,
 * because EJML's scalar one costs more than JᵀJ itself on a large network; EJML solves with the factor.
 */
final class NormalEquations {
    private final Kernel kernel;
    private final Jacobian jacobian;
    private final int size;
    private final int stride;
    private final float[][] panels;
    private final float[] sums;

    /** L below the diagonal and its transpose above, so that both are read along rows. */
    private final float[] factor;

    private final float[] row;

    NormalEquations(Kernel kernel, Forward forward) {
        this.kernel = kernel;
        jacobian = new Jacobian(kernel, forward);
        size = Network.weightCount(forward.layers);
        stride = jacobian.stride;
        panels = kernel.panels(stride);
        sums = new float[stride * stride];
        factor = new float[size * size + Kernel.SLACK];
        row = new float[size + Kernel.SLACK];
    }

    void build(float[] weights, Samples samples, Loss loss) {
        Arrays.fill(sums, 0);
        for (int first = 0; first < samples.rows(); first += Kernel.TILE) {
            int count = jacobian.fill(weights, samples, first, loss);
            kernel.gram(jacobian.rows, count, size + 1, stride, panels, sums);
        }
        float decay = (float) loss.decay();
        for (int i = 0; i < size; i++) {
            sums[i * stride + i] += decay;
            sums[i * stride + size] -= decay * weights[i];
        }
    }

    /** Writes the step for this damping; false when rounding has left the matrix indefinite. */
    boolean solve(float damping, float[] step) {
        for (int i = 0; i < size; i++) {
            if (!factorRow(i, damping)) {
                return false;
            }
            step[i] = sums[i * stride + size];
        }
        TriangularSolver_FDRM.solveL(factor, step, size);
        TriangularSolver_FDRM.solveU(factor, step, size);
        return true;
    }

    private boolean factorRow(int i, float damping) {
        kernel.combine(0, factor, i * size, i, factor, i, size, row, i, size - i);
        float pivot = sums[i * stride + i] + damping - row[i];
        if (!(pivot > 0)) {
            return false;
        }
        float root = (float) Math.sqrt(pivot);
        float inverse = 1 / root;
        factor[i * size + i] = root;
        for (int j = i + 1; j < size; j++) {
            float value = (sums[i * stride + j] - row[j]) * inverse;
            factor[i * size + j] = value;
            factor[j * size + i] = value;
        }
        return true;
    }
}
