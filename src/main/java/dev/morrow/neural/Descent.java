package dev.morrow.neural;

/** One way of moving a network's weights downhill. */
interface Descent {
    /** Improves the weights in place; false when no better ones are within reach. */
    boolean step(float[] weights);
}
