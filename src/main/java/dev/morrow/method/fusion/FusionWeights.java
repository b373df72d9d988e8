package dev.morrow.method.fusion;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.fusion.WeatherFusion.Input;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Ridge;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Learns which weather sources to fuse, and by which weights. They start equal, and move as far as the plant's power bears out. */
public final class FusionWeights {
    /** A source counts if it follows the plant's good and bad days at least this share as closely as the plant's own weather. */
    private static final double LEAST_SKILL = 0.5;

    /** And by more than chance, with each day as one case. */
    private static final double STANDARD_ERRORS = 1.5;

    /** Weather models err so much alike that free weights would fit noise. */
    private static final double PULL_TO_EQUAL = 60;

    /** So that any of them can stand in for the rest. */
    private static final double LEAST_WEIGHT = 0.001;

    private static final double SEASON_DAYS = 15;

    private final Conditions history;
    private final int[] rows;
    private final double[] clearKw;
    private final DayTotals totals;

    private FusionWeights(Conditions history) {
        this.history = history;
        rows = history.daylight(history.pairedRows());
        clearKw = history.clearSkyKw();
        totals = new DayTotals(history, history.physicsKw());
    }

    /** Empty unless a source has shown skill. */
    public static Optional<WeatherFusion> learn(Conditions history) {
        return history.weather().sources().isEmpty() ? Optional.empty() : new FusionWeights(history).fusion();
    }

    private Optional<WeatherFusion> fusion() {
        Weather all = history.weather();
        List<Input> inputs = new ArrayList<>(List.of(input(null, all)));
        all.sources().forEach((name, source) -> {
            if (!source.forecastsPower() && hasSkill(totals.comparable(history.kwOf(source)))) {
                inputs.add(input(name, source));
            }
        });
        if (inputs.size() < 2) {
            return Optional.empty();
        }
        double[] weights = weights(inputs.stream()
                .map(input -> totals.comparable(history.kwOf(input.in(all))))
                .toList());
        return Optional.of(
                new WeatherFusion(Column.list(inputs.size(), m -> inputs.get(m).weighing(weights[m]))));
    }

    private Input input(@Nullable String name, Weather weather) {
        ToDoubleFunction<String> level =
                column -> ratio(weather.get(column), history.weather().get(column));
        return new Input(
                name,
                1,
                ratio(history.powerKw(), history.kwOf(weather)),
                level.applyAsDouble(Weather.GHI),
                level.applyAsDouble(Weather.CLOUD_COVER));
    }

    /** On the rows that have both; 1 if that tells nothing. */
    private double ratio(double[] above, double[] below) {
        int[] both = Column.rows(rows, i -> !Double.isNaN(above[i] + below[i]));
        double ratio = Column.sum(both, i -> above[i]) / Column.sum(both, i -> below[i]);
        return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }

    private double[] recentRatio(double[] above, double[] below) {
        return Inputs.recentRatio(
                history, above, below, ratio(above, below), 10 * history.plant().kwp(), SEASON_DAYS);
    }

    /** Without the sun's course and the season, which noise would share with the plant. */
    private double[] anomaly(double[] kw) {
        double[] usual = recentRatio(kw, clearKw);
        return Inputs.each(history, i -> kw[i] - usual[i] * clearKw[i]);
    }

    private boolean hasSkill(double[] expectedKw) {
        int[] covered = Column.rows(rows, i -> !Double.isNaN(expectedKw[i]));
        double[] made = anomaly(history.powerKw());
        ToDoubleFunction<double[]> skill =
                expected -> Sample.correlation(Column.of(covered, i -> expected[i]), Column.of(covered, i -> made[i]));
        double theirs = skill.applyAsDouble(anomaly(expectedKw));
        return theirs * Math.sqrt(history.timeline().daysOf(covered)) > STANDARD_ERRORS
                && !(theirs < LEAST_SKILL * skill.applyAsDouble(anomaly(history.physicsKw())));
    }

    /** By ridge regression of the plain mean's error on each input's difference from that mean. */
    private double[] weights(List<double[]> expectedKw) {
        int count = expectedKw.size();
        double[] mean = Inputs.each(history, i -> Sample.mean(Column.of(expectedKw, kw -> kw[i])));
        double[] gain = recentRatio(history.powerKw(), mean), swing = anomaly(mean);
        double[] error = Inputs.each(history, i -> history.powerKw()[i] / gain[i] - mean[i]);
        // The mean's own size and swing are fitted beside them, scaled up to escape the penalty: the learned model will
        // correct those.
        double free = 10;
        Ridge ridge = new Ridge(count + 2);
        for (int i : rows) {
            double[] values = Column.of(expectedKw, kw -> kw[i]);
            double scale = (double) count / Series.known(values);
            double[] features =
                    Arrays.copyOf(Column.map(values, kw -> Double.isNaN(kw) ? 0 : scale * (kw - mean[i])), count + 2);
            features[count] = free * swing[i];
            features[count + 1] = free * mean[i];
            ridge.add(features, error[i]);
        }
        double noise =
                Math.pow(0.001 * history.plant().kwp(), 2) + Column.sum(rows, i -> error[i] * error[i]) / rows.length;
        double[] moves = ridge.solve(noise * PULL_TO_EQUAL * count * count);
        double slope = Math.max(0.3, 1 + free * moves[count]);
        double[] weights = Column.of(count, m -> Math.max(LEAST_WEIGHT, 1.0 / count + moves[m] / slope));
        double sum = Arrays.stream(weights).sum();
        return Column.map(weights, weight -> weight / sum);
    }
}
