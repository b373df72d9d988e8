package dev.morrow.report;

import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.registry.TrialCurves;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One day of a model's trials against their mask, in kW from the day's first interval. */
public record MaskJson(List<@Nullable BigDecimal> ceilingKw, List<Curve> trials) {
    public record Curve(int trial, boolean accepted, List<@Nullable BigDecimal> powerKw) {}

    public static MaskJson of(TrialCurves curves) {
        return new MaskJson(
                numbers(curves.maskKw()),
                curves.curves().stream()
                        .map(curve -> new Curve(curve.trial(), curve.accepted(), numbers(curve.powerKw())))
                        .toList());
    }

    private static List<@Nullable BigDecimal> numbers(float[] values) {
        return Decimals.numbers(Column.of(values.length, i -> values[i]));
    }
}
