package dev.morrow.backtest;

import dev.morrow.forecast.Predictor;
import dev.morrow.history.Alignment;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Conditions;
import dev.morrow.method.Settings;
import dev.morrow.method.sameday.TrustedReadings;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sky;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.stream.IntStream;

/** Forecasts each interval of a day a fixed time before it starts, as {@code forecast --at} would have. */
record LeadForecast(PlantData data, Settings settings, Conditions conditions, double[] clearSkyKw, Duration lead) {
    /** The day of the earliest origin whose forecast depends on a model: that of the day's first hour of sun. */
    LocalDate cutOff(LocalDate day) {
        Timeline hours = Timeline.of(data.plant().timezone(), Step.HOUR, day, day.plusDays(1));
        int sunrise = IntStream.range(0, hours.size())
                .filter(Sky.of(data.plant(), hours)::lit)
                .findFirst()
                .orElse(0);
        return hours.time(sunrise).atZoneSameInstant(hours.zone()).minus(lead).toLocalDate();
    }

    Forecast of(Predictor<?> predictor, LocalDate day) {
        Alignment alignment = new Alignment(data, day, day.plusDays(1));
        Step step = settings.stepOrDefault();
        Timeline intervals = alignment.timeline(step);
        TrustedReadings readings = alignment.trustedReadings();
        NavigableSet<Long> issues = data.weather().issues(intervals);
        // The day-ahead part changes only with the day of the origin, and with each new weather run.
        Map<List<Object>, Forecast> uncorrected = new HashMap<>();
        List<Forecast> byInterval = new ArrayList<>();
        for (int i = 0; i < intervals.size(); i++) {
            ForecastOrigin origin = ForecastOrigin.live(
                    data.plant(),
                    settings,
                    Instant.ofEpochSecond(intervals.epochSecond(i)).minus(lead));
            Forecast base = uncorrected.computeIfAbsent(
                    List.of(
                            origin.day(),
                            issues.headSet(origin.instant().getEpochSecond(), false)
                                    .size()),
                    unused -> uncorrected(predictor, alignment, origin.startingOn(day)));
            byInterval.add(
                    origin.day().equals(day)
                            ? predictor.corrected(base, readings, data.power(), origin.instant())
                            : base);
        }
        return Forecast.splice(byInterval, step);
    }

    /** The history was cleaned in whole days, so of a day that the origin cuts short no reading is used here. */
    private Forecast uncorrected(Predictor<?> predictor, Alignment day, ForecastOrigin origin) {
        Timeline all = conditions.timeline();
        int first = all.day(origin.from().minusDays(Predictor.HISTORY_DAYS));
        int end = all.day(origin.from()) + 1;
        Conditions window = conditions.slice(first, end);
        Timeline timeline = window.timeline();
        LocalDate changed = origin.day();
        Weather then = (changed.equals(origin.from())
                        ? day
                        : new Alignment(data, changed, origin.from().plusDays(1)))
                .weather(timeline.step(), origin::deadline);
        return predictor.forecast(
                window.with(window.weather().with(timeline.start(timeline.day(changed)), then))
                        .blindFrom(timeline.day(changed)),
                all.at(Step.QUARTER).slice(clearSkyKw, first, end),
                origin,
                1);
    }
}
