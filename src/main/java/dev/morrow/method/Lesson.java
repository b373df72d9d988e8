package dev.morrow.method;

/**
 * The training data and settings that a method is given.
 *
 * @param upcoming weather of the days to be forecast, for a method that validates on them; else no days
 */
public record Lesson(Conditions history, Conditions upcoming, Settings settings) {
    /** Trials take the folds of days in turn, and each round of them divides the days afresh. */
    public Split fold(int[] rows, int index, int folds) {
        return Split.fold(history.timeline(), rows, index % folds, folds, settings.random(-1 - index / folds));
    }
}
