package dev.morrow.neural;

import org.ejml.dense.row.decomposition.TriangularSolver_FDRM;

/**
 * (JᵀJ + μI) step = Jᵀe, built tile by tile and solved by Cholesky. The factor's inner loop runs on the kernel,
 * because EJML's scalar one costs more than JᵀJ itself on a large network; EJML solves with the factor.
 */
final class NormalEquations {
    private final Kernel kernel;
    private final Gram gram;
    private final int size;
    private final float[] matrix;
    private final float[] gradient;

    /** L below the diagonal and its transpose above, so that both are read along rows. */
    private final float[] factor;

    private final float[] row;

    NormalEquations(Kernel kernel, Forward forward) {
        this.kernel = kernel;
        gram = new Gram(kernel, forward);
        size = Network.weightCount(forward.layers);
        matrix = new float[size * size];
        gradient = new float[size];
        factor = new float[size * size + Kernel.SLACK];
        row = new float[size + Kernel.SLACK];
    }

    void build(float[] weights, Samples samples, Loss loss) {
        gram.compute(weights, samples, loss, matrix, gradient);
        float decay = (float) loss.decay();
        for (int i = 0; i < size; i++) {
            matrix[i * size + i] += decay;
            gradient[i] -= decay * weights[i];
        }
    }

    /** Writes the step for this damping; false when rounding has left the matrix indefinite. */
    boolean solve(float damping, float[] step) {
        for (int i = 0; i < size; i++) {
            if (!factorRow(i, damping)) {
                return false;
            }
            step[i] = gradient[i];
        }
        TriangularSolver_FDRM.solveL(factor, step, size);
        TriangularSolver_FDRM.solveU(factor, step, size);
        return true;
    }

    private boolean factorRow(int i, float damping) {
        kernel.combine(0, factor, i * size, i, factor, i, size, row, i, size - i);
        float pivot = matrix[i * size + i] + damping - row[i];
        if (!(pivot > 0)) {
            return false;
        }
        float root = (float) Math.sqrt(pivot);
        float inverse = 1 / root;
        factor[i * size + i] = root;
        for (int j = i + 1; j < size; j++) {
            float value = (matrix[i * size + j] - row[j]) * inverse;
            factor[i * size + j] = value;
            factor[j * size + i] = value;
        }
        return true;
    }
}
