package dev.morrow.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forecast as it is stored.
 *
 * @param model null for a total of several plants
 * @param issuedAt its origin: the moment whose knowledge it used
 * @param notes what its model chose
 * @param attribution the credit that must be shown with it, if its weather needs one
 * @param gate the plant's, when it was made
 * @param producedKwh what was measured on the day of its origin, up to then; null if nothing was
 */
public record IssuedForecast(
        Plant plant,
        String method,
        @Nullable String model,
        Instant issuedAt,
        Forecast forecast,
        List<String> notes,
        @Nullable String attribution,
        @Nullable LocalTime gate,
        DataAge age,
        @Nullable Double producedKwh,
        List<ArrayEnergy> arrays,
        List<Layer> layers) {
    public IssuedForecast {
        // Earlier formats did not record these.
        layers = requireNonNullElse(layers, List.of());
        arrays = requireNonNullElse(arrays, List.of());
        age = requireNonNullElse(age, DataAge.UNKNOWN);
    }

    public LocalDate from() {
        return forecast.timeline().first();
    }

    public boolean covers(LocalDate day) {
        return forecast.timeline().covers(day);
    }

    public Instant due(LocalDate day) {
        return ForecastOrigin.due(day, plant.timezone(), gate);
    }

    /** Whether it covers the day, and was made by the time that the day's day-ahead forecast was due. */
    boolean isAheadOf(LocalDate day) {
        return covers(day) && !issuedAt.isAfter(due(day));
    }

    /** At most so many days from the given one. */
    public IssuedForecast slice(LocalDate first, int days) {
        Timeline timeline = forecast.timeline();
        int day = timeline.day(first);
        return with(forecast.slice(day, day + Math.min(days, timeline.days() - day)));
    }

    /** With a warning for whatever has grown old by then. */
    public IssuedForecast readAt(Instant now) {
        return warning(ageWarnings(now));
    }

    public List<Notice> ageWarnings(Instant now) {
        return Notice.merged(List.of(
                DataAge.clockWarnings(issuedAt, now, plant.timezone()),
                age.warnings(now, plant.timezone(), forecast.timeline().end().minusDays(1))));
    }

    public IssuedForecast warning(List<Notice> warnings) {
        return with(forecast.warning(warnings));
    }

    /** Its warnings, each with a start. */
    public List<Notice> notices() {
        return Notice.dated(forecast.warnings(), List.of(), issuedAt);
    }

    public IssuedForecast with(Forecast other) {
        Timeline days = other.timeline();
        List<ArrayEnergy> parts =
                arrays.stream().filter(part -> days.covers(part.date())).toList();
        List<Layer> stages =
                layers.stream().filter(layer -> days.covers(layer.date())).toList();
        return new IssuedForecast(
                plant, method, model, issuedAt, other, notes, attribution, gate, age, producedKwh, parts, stages);
    }

    public IssuedForecast with(DataAge other) {
        return new IssuedForecast(
                plant, method, model, issuedAt, forecast, notes, attribution, gate, other, producedKwh, arrays, layers);
    }

    IssuedForecast withGate(@Nullable LocalTime other) {
        return new IssuedForecast(
                plant, method, model, issuedAt, forecast, notes, attribution, other, age, producedKwh, arrays, layers);
    }
}
