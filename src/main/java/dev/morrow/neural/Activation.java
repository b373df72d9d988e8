package dev.morrow.neural;

/** What a hidden unit does with its weighted sum. The output unit is always linear. */
public enum Activation {
    TANH,
    LOG_SIGMOID,
    /** exp(-x²). */
    RADIAL_BASIS
}
