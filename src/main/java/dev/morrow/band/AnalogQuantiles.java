package dev.morrow.band;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a band around a forecast, from the errors of the most similar past hours and days: its analogs.
 *
 * @param byLead the errors of forecasts one day ahead, two days ahead and so on, as far as the weather tells them apart
 * @param calibration as it stood at the end of training; null for a band that is not calibrated
 * @param widening of the analogs' errors, in place of calibration
 */
public record AnalogQuantiles(
        List<PastErrors> byLead, @Nullable Calibration calibration, double widening) {
    /** Of the error, as a share of a clear sky, that a plant without history is assumed to make. */
    private static final double UNKNOWN_HOUR_DEVIATION = 0.25;

    private static final double UNKNOWN_DAY_DEVIATION = 0.18;

    /** With this many days of errors, they and that assumption count alike. */
    private static final double EVEN_DAYS = 12;

    /**
     * The band for forecast power in quarter hours, on the days of the conditions.
     *
     * @param firstLead how many days ahead the first of them is; 0 for today
     * @param learnedKw a method's own quantiles of each hour's error a day ahead, which count as much as the analogs; it may have no levels
     */
    public Band around(
            Conditions conditions, double[] powerKw, double[] clearSkyKw, int firstLead, Quantiles learnedKw) {
        AnalogPredictors now = new AnalogPredictors(conditions, powerKw, clearSkyKw);
        Band band = Band.missing(now.hours);
        double limit = conditions.plant().limitKw();
        for (int day = 0; day < now.hours.days(); day++) {
            PastErrors past = byLead.get(Math.min(byLead.size(), Math.max(1, firstLead + day)) - 1);
            double[] levels = band.dayKwh().levels();
            for (int hour = now.hours.start(day); hour < now.hours.start(day + 1); hour++) {
                if (!Double.isNaN(now.hourKw[hour])) {
                    boolean dayAhead = byLead.size() == 1 || firstLead + day <= 1;
                    boolean learned = learnedKw.levels().length > 0 && past.knowsHours() && dayAhead;
                    fillHour(band, now, past, day, hour, limit, learned ? learnedKw : null);
                }
            }
            if (!Double.isNaN(now.dayKwh[day])) {
                Analogs days = past.days();
                int[] alike = now.dayUnit[day] > 0
                        ? days.nearest(now.dayTraits(day), Math.max(30, days.size() / 5))
                        : new int[0];
                double[] errors = quantiles(
                        Column.of(alike, which -> days.outcome(which, 0)), levels, days.size(), UNKNOWN_DAY_DEVIATION);
                long litHours = Arrays.stream(now.hourUnit, now.hours.start(day), now.hours.start(day + 1))
                        .filter(unit -> unit > 0)
                        .count();
                double most = litHours == 0 ? now.dayKwh[day] : limit * (double) litHours;
                band.dayKwh().set(day, shifted(errors, now.dayKwh[day], now.dayUnit[day]), most);
            }
        }
        return band;
    }

    private void fillHour(
            Band band,
            AnalogPredictors now,
            PastErrors past,
            int day,
            int hour,
            double limit,
            @Nullable Quantiles learnedKw) {
        Analogs cases = past.hours();
        int count = (int) Math.max(30, 1.5 * Math.sqrt(cases.size()));
        int[] alike = now.hourUnit[hour] > 0 ? cases.nearest(now.hourTraits(day, hour), count) : new int[0];
        double[] towardLearned = new double[band.hourKw().levels().length];
        for (Step step : List.of(Step.HOUR, Step.HALF, Step.QUARTER)) {
            int parts = step.perHour();
            int quarters = 4 / parts;
            // An error is as likely in one part of the hour as in another, so each case gives one, in turn.
            double[] sample = new double[alike.length];
            for (int i = 0; i < alike.length; i++) {
                for (int quarter = 0; quarter < quarters; quarter++) {
                    sample[i] += cases.outcome(alike[i], alike[i] % parts * quarters + quarter) / quarters;
                }
            }
            double[] errors = quantiles(sample, band.at(step).levels(), past.dayCount(), UNKNOWN_HOUR_DEVIATION);
            if (step == Step.HOUR && learnedKw != null && now.hourUnit[hour] > 0) {
                towardLearned = towardLearned(errors, band.hourKw().levels(), learnedKw, hour, now.hourUnit[hour]);
            }
            for (int level = 0; level < errors.length; level++) {
                errors[level] += towardLearned[level];
            }
            Arrays.sort(errors);
            double hourClear = Sample.mean(now.quarterClearKw, 4 * hour, 4 * hour + 4);
            for (int part = 0; part < parts; part++) {
                int first = 4 * hour + part * quarters;
                double unit = hourClear > 0
                        ? now.hourUnit[hour] * Sample.mean(now.quarterClearKw, first, first + quarters) / hourClear
                        : 0;
                double power = Sample.mean(now.quarterKw, first, first + quarters);
                band.at(step).set(hour * parts + part, shifted(errors, power, unit), limit);
            }
        }
    }

    /** Half the way at each learned level, straight in between, and the same beyond the outermost. */
    private static double[] towardLearned(
            double[] errors, double[] levels, Quantiles learnedKw, int hour, double unit) {
        double[] learned = learnedKw.levels();
        Quantiles own = Quantiles.ofRow(levels, errors);
        Quantiles gaps = Quantiles.ofRow(
                learned, Column.map(learned, level -> 0.5 * (learnedKw.at(hour, level) / unit - own.at(0, level))));
        return Column.map(
                levels, level -> gaps.at(0, Math.max(learned[0], Math.min(learned[learned.length - 1], level))));
    }

    private static double[] shifted(double[] errors, double forecast, double unit) {
        double[] values = new double[errors.length];
        Arrays.setAll(values, level -> forecast + unit * errors[level]);
        return values;
    }

    /** The sample's own quantiles, handing over from a wide logistic distribution as days of history add up. */
    private double[] quantiles(double[] sample, double[] levels, int days, double unknownDeviation) {
        Arrays.sort(sample);
        double trust = sample.length == 0 ? 0 : (double) days * days / ((double) days * days + EVEN_DAYS * EVEN_DAYS);
        double[] errors = new double[levels.length];
        for (int level = 0; level < levels.length; level++) {
            double share = levels[level] / 100;
            double position = Math.max(0, Math.min(sample.length - 1.0, share * (sample.length + 1) - 1));
            int below = (int) position;
            double seen = sample.length == 0
                    ? 0
                    : sample[below]
                            + (position - below) * (sample[Math.min(sample.length - 1, below + 1)] - sample[below]);
            errors[level] = trust * widening * seen
                    + (1 - trust) * unknownDeviation * Math.sqrt(3) / Math.PI * Math.log(share / (1 - share));
        }
        return errors;
    }
}
