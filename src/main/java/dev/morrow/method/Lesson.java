package dev.morrow.method;

/**
 * What a method is given to train on.
 *
 * @param upcoming weather of the days to be forecast, for a method that validates on them; else no days
 */
public record Lesson(Conditions history, Conditions upcoming, Settings settings) {}
