package dev.morrow.neural;

/**
 * Scaled rows, laid out for a kernel: tile after tile, and within a tile, input after input. The last tile is filled
 * up with rows of zeros.
 *
 * @param weight how much each row's loss counts
 */
record Samples(int rows, int inputs, float[] tiles, float[] target, float[] weight) {
    static Samples allocate(int rows, int inputs) {
        int padded = (rows + Kernel.TILE - 1) / Kernel.TILE * Kernel.TILE;
        return new Samples(rows, inputs, new float[padded * inputs], new float[rows], new float[rows]);
    }

    void set(int row, int input, float value) {
        int within = row % Kernel.TILE;
        tiles[(row - within) * inputs + input * Kernel.TILE + within] = value;
    }
}
