package dev.morrow.method;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.neural.Scaling;
import dev.morrow.plant.Step;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Choices about a model, from the command line or the {@code model} section of {@code plant.yaml}. What is null is left
 * to the method.
 *
 * @param maskThreshold Wh per kWp by which a trial may leave the mask on one day
 * @param historyDays train on no more than this many of the latest days
 * @param issueTime a market's gate: forecasts are made at this time on the day before
 */
public record Settings(
        @Nullable String method,
        @Nullable Step step,
        @Nullable Long seed,
        @Nullable Integer trials,
        @Nullable List<Integer> hidden,
        @Nullable Scaling scaling,
        @Nullable Double maskThreshold,
        @Nullable Integer historyDays,
        @Nullable List<String> inputs,
        @Nullable LocalTime issueTime) {
    public static final Settings NONE = of(null, null, null, null, null);
    public static final int MOST_TRIALS = 10_000;

    public static Settings of(
            @Nullable String method,
            @Nullable Step step,
            @Nullable Long seed,
            @Nullable Integer trials,
            @Nullable LocalTime issueTime) {
        return new Settings(method, step, seed, trials, null, null, null, null, null, issueTime);
    }

    /** These settings, with their gaps filled from {@code base}. */
    public Settings over(Settings base) {
        // What was chosen for one method, such as its layers, says nothing about another.
        return fill(
                method == null || base.method == null || method.equals(base.method)
                        ? base
                        : of(null, base.step, base.seed, null, base.issueTime));
    }

    private Settings fill(Settings base) {
        return new Settings(
                or(method, base.method),
                or(step, base.step),
                or(seed, base.seed),
                or(trials, base.trials),
                or(hidden, base.hidden),
                or(scaling, base.scaling),
                or(maskThreshold, base.maskThreshold),
                or(historyDays, base.historyDays),
                or(inputs, base.inputs),
                or(issueTime, base.issueTime));
    }

    /** The same, for another method. */
    public Settings by(String other) {
        return of(other, null, null, null, null).fill(this);
    }

    /** With the defaults spelled out, so that settings that mean the same are equal. */
    public Settings resolved(Step learnedAt) {
        return of(methodOrDefault(), learnedAt, seedOrDefault(), null, null).over(this);
    }

    private static <T> @Nullable T or(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    public String methodOrDefault() {
        return requireNonNullElse(method, "standard");
    }

    public Step stepOrDefault() {
        return requireNonNullElse(step, Step.HOUR);
    }

    public long seedOrDefault() {
        return requireNonNullElse(seed, 1L);
    }

    /** The allowance of the mask in kWh per kWp and day. */
    public double allowance() {
        return maskThreshold == null ? Mask.PAPER_KWH_PER_KWP : maskThreshold / 1000;
    }

    /** A stream of random numbers of its own for each index, the same for the same seed. */
    public Random random(long index) {
        return new Random(new SplittableRandom(seedOrDefault() * 1_000_003 + index).nextLong());
    }
}
