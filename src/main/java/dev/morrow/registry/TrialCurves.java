package dev.morrow.registry;

import dev.morrow.method.Judged;
import java.util.List;

/** One day of each trial's raw output, and the mask it was held to. */
public record TrialCurves(float[] maskKw, List<Curve> curves) {
    private static final int MOST_DRAWN = 100;

    public record Curve(int trial, boolean accepted, float[] powerKw) {}

    public static TrialCurves of(List<? extends Judged<?>> trials) {
        List<Curve> curves = trials.stream()
                .filter(judged -> judged.verdict().sampleKw().length > 0)
                .limit(MOST_DRAWN)
                .map(judged -> new Curve(
                        judged.index(),
                        judged.verdict().excess()[0] <= 1,
                        judged.verdict().sampleKw()))
                .toList();
        return new TrialCurves(
                trials.isEmpty() ? new float[0] : trials.get(0).verdict().maskKw(), curves);
    }
}
