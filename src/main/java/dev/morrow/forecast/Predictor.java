package dev.morrow.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.history.Cleaning;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Method;
import dev.morrow.method.Prediction;
import dev.morrow.method.catalog.Methods;
import dev.morrow.method.sameday.SameDay;
import dev.morrow.method.sameday.TrustedReadings;
import dev.morrow.method.spread.Calibration;
import dev.morrow.method.spread.RawForecast;
import dev.morrow.plant.Band;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.registry.Weights;
import dev.morrow.solar.Resampling;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A loaded model, for one history.
 *
 * @param dayAhead the day-ahead forecasts made so far, which calibration goes through again for each later day
 * @param calibrations those reached so far, by the first and last day that they went through
 */
public record Predictor<M>(
        Provenance provenance,
        Method<?, M> method,
        Weights<M> weights,
        Map<LocalDate, RawForecast> dayAhead,
        Map<List<LocalDate>, Calibration> calibrations) {
    /** How far back a method may look when it forecasts. */
    public static final int LOOKBACK_DAYS = 90;

    private static final int CALIBRATION_DAYS = 30;

    /** The days of data before its first that a forecast depends on, down to those by which the oldest are cleaned. */
    public static final int HISTORY_DAYS = CALIBRATION_DAYS + LOOKBACK_DAYS + Cleaning.MEMORY_DAYS;

    private static final int MOST_CONTEST_DAYS = 28;

    public static Predictor<?> load(ModelRegistry models, ModelCard card) {
        return load(models, card, Methods.named(card.provenance().method()));
    }

    private static <M> Predictor<M> load(ModelRegistry models, ModelCard card, Method<?, M> method) {
        return new Predictor<>(
                card.provenance(),
                method,
                models.weights(card, method),
                new ConcurrentHashMap<>(),
                new ConcurrentHashMap<>());
    }

    /**
     * Forecasts the days from the first. The method gets a copy without anything measured from the cut-off on,
     * so it cannot look ahead.
     *
     * @param clearSkyKw for each quarter hour of the conditions
     */
    public Forecast forecast(Conditions conditions, double[] clearSkyKw, ForecastOrigin origin, int days) {
        boolean usual = days == 1 && origin.instant().equals(origin.due(origin.from()));
        return (usual ? dayAhead(conditions, clearSkyKw, origin.from()) : raw(conditions, clearSkyKw, origin, days))
                .finish(calibration(conditions, clearSkyKw, origin));
    }

    /** Carried on from the end of training through the whole days that have been measured since. */
    private Calibration calibration(Conditions conditions, double[] clearSkyKw, ForecastOrigin origin) {
        Calibration calibration = weights.spread().calibration();
        if (calibration == null || !weights.spread().byLead().get(0).knowsHours()) {
            return requireNonNullElse(calibration, Calibration.NONE);
        }
        Timeline all = conditions.timeline();
        int end = all.day(origin.day());
        return calibration(
                calibration,
                conditions,
                clearSkyKw,
                Math.max(all.day(provenance.until()), end - CALIBRATION_DAYS),
                end);
    }

    private Calibration calibration(
            Calibration trained, Conditions conditions, double[] clearSkyKw, int first, int end) {
        if (end <= first) {
            return trained;
        }
        List<LocalDate> span =
                List.of(conditions.timeline().date(first), conditions.timeline().date(end - 1));
        Calibration calibration = calibrations.get(span);
        if (calibration == null) {
            calibration = calibration(trained, conditions, clearSkyKw, first, end - 1);
            Conditions one = conditions.slice(end - 1, end);
            double[] measured =
                    Inputs.each(one, i -> Double.isNaN(one.powerKw()[i]) ? one.downKw()[i] : one.powerKw()[i]);
            if (Series.known(measured) > 0) {
                calibration = calibration.after(
                        dayAhead(conditions, clearSkyKw, span.get(1)).finish(calibration),
                        one.timeline().series(measured).onto(one.timeline().at(Step.HOUR)),
                        conditions.plant().kwp());
            }
            calibrations.put(span, calibration);
        }
        return calibration;
    }

    private RawForecast dayAhead(Conditions conditions, double[] clearSkyKw, LocalDate day) {
        return dayAhead.computeIfAbsent(
                day,
                unused -> raw(
                        conditions,
                        clearSkyKw,
                        ForecastOrigin.dayAhead(conditions.plant(), day, provenance.settings()),
                        1));
    }

    boolean followsSnow() {
        return method.adapts() && !provenance.ofFormat1();
    }

    private RawForecast raw(Conditions conditions, double[] clearSkyKw, ForecastOrigin origin, int days) {
        Timeline all = conditions.timeline();
        int from = all.day(origin.from());
        Prediction prediction = predict(conditions, origin, days);

        Timeline quarters = all.at(Step.QUARTER).slice(from, from + days);
        double[] clear = all.at(Step.QUARTER).slice(clearSkyKw, from, from + days);
        double[] power = Resampling.convert(
                prediction.powerKw(),
                all.step(),
                quarters,
                clear,
                conditions.plant().limitKw());
        Arrays.setAll(
                power,
                i -> Math.min(
                        power[i],
                        conditions.plant().hasDatedFacts()
                                ? conditions.plant().limitKw(quarters.date(quarters.dayOf(i)))
                                : power[i]));

        Band band = weights.spread()
                .around(conditions.slice(from, from + days), power, clear, origin.firstLead(), prediction.errorsKw());
        return new RawForecast(
                new Forecast(quarters, power, clear, band, prediction.warnings()),
                prediction,
                quarters.at(all.step()),
                conditions.plant());
    }

    /**
     * Corrects the forecast of the day in which the origin falls, from the readings that have ended by then.
     *
     * @param readings of that day
     * @param logged the plant's power, which tells when its last reading ended
     */
    public Forecast corrected(Forecast day, TrustedReadings readings, Series logged, Instant origin) {
        SameDay sameDay = weights.sameDay();
        if (sameDay == null) {
            return day;
        }
        long start = day.timeline().origin();
        long until = logged.overlapping(start, origin.getEpochSecond())
                .endedBy(origin.getEpochSecond())
                .knownUntil()
                .map(Instant::getEpochSecond)
                .orElse(start);
        int quarter = Step.QUARTER.seconds();
        return sameDay.correct(
                day,
                readings,
                (int) ((until - start) / quarter),
                (int) ((origin.getEpochSecond() - start) / quarter),
                provenance.plant());
    }

    private Prediction predict(Conditions conditions, ForecastOrigin origin, int days) {
        Timeline all = conditions.timeline();
        Conditions window =
                conditions.slice(all.day(origin.from().minusDays(LOOKBACK_DAYS)), all.day(origin.from()) + days);
        Timeline known = window.timeline();
        return method.predict(weights.model(), window.blindFrom(known.day(origin.cutOff())), known.day(origin.from()));
    }

    /** Its day-ahead forecasts of the last days of a history that it was not trained on; missing on all others. */
    public double[] onUnseenDays(Conditions history) {
        Timeline timeline = history.timeline();
        double[] power = Series.missing(history.size());
        for (int day = Math.max(0, timeline.days() - MOST_CONTEST_DAYS); day < timeline.days(); day++) {
            ForecastOrigin origin = ForecastOrigin.dayAhead(history.plant(), timeline.date(day), provenance.settings());
            if (!origin.cutOff().isBefore(provenance.until())) {
                double[] one = predict(history, origin, 1).powerKw();
                System.arraycopy(one, 0, power, timeline.start(day), one.length);
            }
        }
        return power;
    }
}
