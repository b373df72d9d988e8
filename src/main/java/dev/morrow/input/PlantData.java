package dev.morrow.input;

import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Events;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A plant folder as it was understood.
 *
 * @param place how messages call the folder
 * @param cut its power from the rows that are over by a given second
 * @param warnings doubts about its inputs
 * @param feedPatience how much daylight may pass without a reading; null unless they are sent at some rhythm
 */
public record PlantData(
        String place,
        PlantSpec spec,
        PowerLog log,
        LongFunction<PowerLog> cut,
        WeatherRuns weather,
        Map<String, Series> measured,
        List<Notice> warnings,
        @Nullable Duration feedPatience,
        Events events) {
    private static final Set<NoticeKind> TOLD_WITH_FORECAST = EnumSet.of(
            NoticeKind.EVENTS_UNREAD,
            NoticeKind.PULL_FAILED,
            NoticeKind.WEATHER_NOT_FETCHED,
            NoticeKind.READINGS_FROM_FUTURE,
            NoticeKind.READINGS_MISDATED,
            NoticeKind.DEVICE_SILENT,
            NoticeKind.LOGGERS_CLASH);

    /**
     * From the parts of its inputs, of which the later wins where they overlap.
     *
     * @param weatherSavedAt when a weather file was last written, or null if there is none
     */
    public static PlantData of(
            String place,
            PlantSpec spec,
            List<Part> parts,
            LongFunction<PowerLog> cut,
            @Nullable Instant weatherSavedAt,
            List<Notice> warnings,
            @Nullable Duration feedPatience) {
        Map<String, List<WeatherLayer>> opinions = new TreeMap<>();
        List<WeatherLayer> own = new ArrayList<>();
        parts.forEach(part -> (part.opinion() == null
                        ? own
                        : opinions.computeIfAbsent(part.opinion(), unused -> new ArrayList<>()))
                .addAll(part.weather()));
        List<WeatherLayer> onSite =
                parts.stream().flatMap(part -> part.measured().stream()).toList();
        Map<String, Series> measured = new WeatherRuns(onSite, Map.of(), null).asOf(second -> Long.MAX_VALUE);
        PowerLog log = PowerLog.merge(parts.stream().map(Part::power).toList());
        return new PlantData(
                place,
                spec,
                log,
                cut,
                new WeatherRuns(own, opinions, weatherSavedAt),
                measured,
                warnings,
                feedPatience,
                Events.NONE);
    }

    public PlantData with(Events others) {
        return new PlantData(place, spec, log, cut, weather, measured, warnings, feedPatience, others);
    }

    public Plant plant() {
        return spec.plant();
    }

    /** Those of the warnings that the reader of a forecast must hear too. */
    public List<Notice> forecastWarnings() {
        return warnings.stream()
                .filter(notice -> TOLD_WITH_FORECAST.contains(notice.kind()))
                .toList();
    }

    public Series power() {
        return log.kw();
    }

    public Optional<LocalDate> firstPowerDay() {
        return power().firstDay(plant().timezone());
    }

    public Optional<LocalDate> lastPowerDay() {
        return power().lastDay(plant().timezone());
    }

    public Optional<LocalDate> lastWeatherDay() {
        return weather.coverage().lastDay(plant().timezone());
    }

    /** The same plant with only the readings that are over by that instant, and the events declared by then. */
    public PlantData endedBy(Instant instant) {
        long end = instant.getEpochSecond();
        return with(cut.apply(end), second -> cut.apply(Math.min(second, end)), series -> series.endedBy(end))
                .with(events.until(instant));
    }

    public PlantData withPowerAlone() {
        return new PlantData(place, spec, log, cut, weather, Map.of(), warnings, feedPatience, events);
    }

    /** With the plant as it stood before that day. */
    public PlantData declaredBefore(LocalDate end) {
        return new PlantData(
                place, spec.with(plant().before(end)), log, cut, weather, measured, warnings, feedPatience, events);
    }

    /** The same plant with nothing measured on the days that match. */
    public PlantData without(Predicate<LocalDate> days) {
        UnaryOperator<Series> blanked = series -> without(series, days);
        return with(log.map(blanked), second -> cut.apply(second).map(blanked), blanked);
    }

    private PlantData with(PowerLog power, LongFunction<PowerLog> itsCut, UnaryOperator<Series> change) {
        Map<String, Series> kept = new TreeMap<>();
        measured.forEach((name, series) -> kept.put(name, change.apply(series)));
        return new PlantData(place, spec, power, itsCut, weather, kept, warnings, feedPatience, events);
    }

    private Series without(Series series, Predicate<LocalDate> days) {
        double[] values = series.values().clone();
        for (int i = 0; i < values.length; i++) {
            if (days.test(LocalDate.ofInstant(Instant.ofEpochSecond(series.epochSecond(i)), plant().timezone()))) {
                values[i] = Double.NaN;
            }
        }
        return new Series(series.origin(), series.stepSeconds(), values);
    }
}
