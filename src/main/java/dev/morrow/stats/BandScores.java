package dev.morrow.stats;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.plant.Column;
import dev.morrow.plant.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How honest and how sharp a forecast's quantiles were. What the quantiles given cannot tell is null.
 *
 * @param pinball mean loss over the levels asked for, as a share of kWp
 * @param crpsPct continuous ranked probability score, from the 99 percentiles, over kWp
 * @param coveragePct how often the measurement lay from p10 to p90, where over 2 % of kWp was forecast
 * @param widthPct mean distance from p10 to p90 there, over kWp
 * @param dayCoveragePct how often a day's energy lay from its p10 to its p90
 */
public record BandScores(
        @Nullable Double pinball,
        @Nullable Double crpsPct,
        @JsonProperty("p10_p90_coverage_pct") @Nullable Double coveragePct,
        @JsonProperty("p10_p90_width_pct") @Nullable Double widthPct,
        @JsonProperty("day_p10_p90_coverage_pct") @Nullable Double dayCoveragePct) {
    public static final double PRODUCING_SHARE = 0.02;

    private static final double[] PERCENTILES =
            IntStream.rangeClosed(1, 99).asDoubleStream().toArray();

    /** Without levels, the pinball loss is over all percentiles, or failing those, the quantiles' own levels. */
    public static BandScores of(
            Quantiles quantiles,
            double[] forecast,
            double[] measured,
            double kwp,
            List<Double> levels,
            Quantiles dayKwh,
            double[] measuredKwh) {
        int[] rows = Column.rows(forecast.length, i -> !Double.isNaN(forecast[i] + measured[i]));
        int[] producing = Column.rows(rows, i -> forecast[i] > PRODUCING_SHARE * kwp);
        double overAll = pinball(quantiles, measured, rows, PERCENTILES);
        double[] wanted = levels.isEmpty() ? quantiles.levels() : Column.of(levels, Double::doubleValue);
        double asked =
                levels.isEmpty() && !Double.isNaN(overAll) ? overAll : pinball(quantiles, measured, rows, wanted);
        double width = Sample.mean(Column.of(producing, i -> quantiles.at(i, 90) - quantiles.at(i, 10)));
        return new BandScores(
                Scores.defined(asked / kwp),
                Scores.defined(200 * overAll / kwp),
                coverage(quantiles, measured, producing),
                Scores.defined(100 * width / kwp),
                coverage(dayKwh, measuredKwh, Column.rows(measuredKwh.length, day -> true)));
    }

    private static double pinball(Quantiles quantiles, double[] measured, int[] rows, double[] levels) {
        double sum = 0;
        for (int row : rows) {
            for (double level : levels) {
                double miss = measured[row] - quantiles.at(row, level);
                sum += miss * (miss > 0 ? level / 100 : level / 100 - 1);
            }
        }
        return sum / rows.length / levels.length;
    }

    private static @Nullable Double coverage(Quantiles quantiles, double[] measured, int[] rows) {
        return Scores.defined(Sample.mean(Arrays.stream(rows)
                .filter(i -> !Double.isNaN(measured[i] + quantiles.at(i, 10) + quantiles.at(i, 90)))
                .mapToDouble(i -> measured[i] >= quantiles.at(i, 10) && measured[i] <= quantiles.at(i, 90) ? 100 : 0)
                .toArray()));
    }
}
