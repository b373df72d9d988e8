package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;

/**
 * The range of conditions that the members have learned from. Beyond it their output cannot be trusted, and physics takes
 * over.
 *
 * @param highestSun the sine of the elevation that all but a few training hours stayed below
 * @param mostLight likewise the power that physics expected, as a share of kWp
 * @param leastRatio a little under the lowest share of the baseline's energy that was forecast for any held-out day
 */
record TrainingRange(double highestSun, double mostLight, double leastRatio) {
    private static final double EDGE = 0.97;

    /** How far beyond the edge physics has taken over. */
    private static final double REACH = 0.2;

    private static final double LIGHT_MARGIN = 0.1;
    private static final double LEAST_KWH_PER_KWP = 1.5;

    static TrainingRange of(Features features, int[] rows, double[] heldOutKw) {
        Conditions days = features.days;
        double[] physics = days.physicsKw();
        double[] ratios = dayRatios(heldOutKw, features);
        return new TrainingRange(
                Sample.quantile(Column.of(rows, i -> days.sky().up()[i]), EDGE),
                Sample.quantile(Column.of(rows, i -> physics[i] / days.plant().kwp()), EDGE),
                0.8 * Sample.quantile(ratios, 0));
    }

    /** Missing on days too dark to tell, and on those with nothing in common. */
    private static double[] dayRatios(double[] powerKw, Features features) {
        double[] baseline = features.get(Features.BASELINE);
        Timeline timeline = features.days.timeline();
        double[] made = timeline.dailyKwh(
                Inputs.each(features.days, i -> Double.isNaN(powerKw[i] + baseline[i]) ? 0 : powerKw[i]));
        double[] expected = timeline.dailyKwh(
                Inputs.each(features.days, i -> Double.isNaN(powerKw[i] + baseline[i]) ? 0 : baseline[i]));
        double least = LEAST_KWH_PER_KWP * features.days.plant().kwp();
        return Column.of(made.length, day -> expected[day] > least ? made[day] / expected[day] : Double.NaN);
    }

    /** For each interval, from 0 within the range to 1 far beyond it. */
    double[] novelty(Features features) {
        Conditions days = features.days;
        double[] physics = days.physicsKw();
        return Inputs.each(days, i -> {
            double beyond = Math.max(
                    days.sky().up()[i] - highestSun, physics[i] / days.plant().kwp() - mostLight - LIGHT_MARGIN);
            return beyond > 0 ? Math.min(1, beyond / REACH) : 0;
        });
    }

    /** Inputs that contradict each other, such as little light under few clouds, can send a network anywhere. */
    double[] guard(double[] learnedKw, Features features) {
        double[] ratios = dayRatios(learnedKw, features);
        double[] scale = features.days
                .timeline()
                .daily(day -> ratios[day] > 0 && ratios[day] < leastRatio ? leastRatio / ratios[day] : 1);
        double[] novelty = novelty(features);
        double[] physics = features.days.physicsKw();
        double[] recentYield = features.get(Features.RECENT_YIELD);

        // Hours of high sun lose less to shade than the days that the recent yield comes from, so it is drawn toward 1.
        return Inputs.each(
                features.days,
                i -> (1 - novelty[i]) * scale[i] * learnedKw[i]
                        + novelty[i] * physics[i] * (0.3 + 0.7 * recentYield[i]));
    }
}
