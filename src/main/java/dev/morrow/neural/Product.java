package dev.morrow.neural;

import static dev.morrow.neural.Kernel.STRIP;

import java.util.Arrays;

/** Inner products of columns with columns, summed over tiles. The left side's panels are held, the right's pass by. */
final class Product {
    private final Kernel kernel;
    private final Columns left;
    private final Columns right;

    private final int firstLeft;
    private final float[][] held;
    private final float[] passing;
    private final int stride;
    private final float[] sums;

    private Product(Kernel kernel, Columns left, Columns right, int firstLeft) {
        this.kernel = kernel;
        this.left = left;
        this.right = right;

        this.firstLeft = firstLeft / STRIP * STRIP;
        held = new float[left.panels()][];
        Arrays.setAll(held, panel -> panel < firstLeft / kernel.panel() ? new float[0] : left.newPanel());
        passing = right.newPanel();
        stride = right.panels() * kernel.panel();
        sums = new float[(left.count() - this.firstLeft + STRIP) * stride];
    }

    static Product of(Kernel kernel, Columns left, Columns right) {
        return new Product(kernel, left, right, 0);
    }

    /** Each column from the given one on, with itself and all before it. */
    static Product lowerTriangle(Kernel kernel, Columns columns, int first) {
        return new Product(kernel, columns, columns, first);
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    void addTile() {
        int width = kernel.panel();
        int firstHeld = firstLeft / width;
        for (int panel = firstHeld; panel < held.length; panel++) {
            left.fill(panel, held[panel]);
        }
        for (int panel = 0; panel < right.panels(); panel++) {
            boolean isHeld = left == right && panel >= firstHeld;
            float[] columns = isHeld ? held[panel] : right.fill(panel, passing);
            int first = isHeld ? Math.max(firstLeft, panel * width) : firstLeft;
            for (int strip = first; strip < left.count(); strip += STRIP) {
                int at = (strip - firstLeft) * stride + panel * width;
                kernel.accumulate(held[strip / width], strip % width, columns, sums, at, stride);
            }
        }
    }

    float get(int leftColumn, int rightColumn) {
        return sums[(leftColumn - firstLeft) * stride + rightColumn];
    }
}
