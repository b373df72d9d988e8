package dev.morrow.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.plant.Column;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Power;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A forecast as it is stored.
 *
 * @param model null for a total of several plants
 * @param issuedAt its origin: the moment whose knowledge it used
 * @param notes what its model chose
 * @param attribution the credit that must be shown with it, if its weather needs one
 * @param gate the plant's, when it was made
 * @param arrays of the healthy plant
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
        List<Layer> layers,
        Overlay overlay) {
    public IssuedForecast {
        // Earlier formats did not record these.
        layers = requireNonNullElse(layers, List.of());
        arrays = requireNonNullElse(arrays, List.of());
        age = requireNonNullElse(age, DataAge.UNKNOWN);
        overlay = requireNonNullElse(overlay, Overlay.NONE);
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

    /** That the day-ahead forecast of that day is not final, until its gate. */
    public List<Notice> openWarnings(LocalDate day, Instant now) {
        return openWarnings(due(day), plant.timezone(), now);
    }

    public static List<Notice> openWarnings(Instant gate, ZoneId zone, Instant now) {
        return gate.isAfter(now)
                ? List.of(NoticeKind.NOT_FINAL.of(
                        "this day-ahead forecast may still change until it is due, at " + DataAge.local(gate, zone)))
                : List.of();
    }

    /** At most so many days from the given one. */
    public IssuedForecast slice(LocalDate first, int days) {
        Timeline timeline = forecast.timeline();
        int day = timeline.day(first);
        return with(forecast.slice(day, day + Math.min(days, timeline.days() - day)))
                .under(overlay.events());
    }

    /** With these events in place of those that it has. */
    public IssuedForecast under(Events known) {
        Events events = known.during(forecast.timeline());
        Forecast healthy = requireNonNullElse(overlay.healthy(), forecast);
        Forecast available = events.available(healthy, overlay.meteredKw());
        List<Notice> said = Stream.concat(
                        forecast.warnings().stream().filter(notice -> notice.kind() != NoticeKind.EVENT),
                        events.notices(plant.timezone()).stream())
                .toList();
        List<Layer> chain = layers.stream()
                .filter(layer -> !Overlay.STAGES.contains(layer.stage()))
                .toList();
        return new IssuedForecast(
                plant,
                method,
                model,
                issuedAt,
                available.saying(said),
                notes,
                attribution,
                gate,
                age,
                producedKwh,
                arrays,
                withLayer(chain, Overlay.STAGES.get(0), healthy, available),
                new Overlay(events, overlay.meteredKw(), available.equals(healthy) ? null : healthy));
    }

    /** For showing: it is stored with the available power. */
    public IssuedForecast as(Power power) {
        Forecast capped = power == Power.AVAILABLE
                ? forecast
                : overlay.events().deliverable(forecast, plant, overlay.meteredKw());
        if (capped.equals(forecast)) {
            return this;
        }
        double[] metered = overlay.meteredKw().onto(forecast.timeline());
        double keptKwh = Step.QUARTER.hours()
                * Column.sum(0, metered.length, i -> metered[i] > 0 ? forecast.powerKw()[i] - capped.powerKw()[i] : 0);
        return new IssuedForecast(
                plant,
                method,
                model,
                issuedAt,
                capped,
                notes,
                attribution,
                gate,
                age,
                producedKwh == null ? null : Math.max(0, producedKwh - keptKwh),
                arrays,
                withLayer(layers, Overlay.STAGES.get(1), forecast, capped),
                new Overlay(overlay.events(), overlay.meteredKw(), requireNonNullElse(overlay.healthy(), forecast)));
    }

    /** On the days that it changes. */
    private static List<Layer> withLayer(List<Layer> layers, String stage, Forecast before, Forecast after) {
        double[] was = before.dailyKwh(), kwh = after.dailyKwh();
        Stream<Layer> added = IntStream.range(0, kwh.length)
                .filter(day -> kwh[day] < was[day] && !layers.isEmpty())
                .mapToObj(day -> new Layer(after.timeline().date(day), stage, kwh[day]));
        return Stream.concat(layers.stream(), added).toList();
    }

    /** Each array loses the same share to events, since those do not say which is out. */
    public double kwh(ArrayEnergy array) {
        int day = forecast.timeline().day(array.date());
        double healthy = requireNonNullElse(overlay.healthy(), forecast).dailyKwh()[day];
        return healthy > 0 ? array.kwh() * (forecast.dailyKwh()[day] / healthy) : array.kwh();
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
                plant,
                method,
                model,
                issuedAt,
                other,
                notes,
                attribution,
                gate,
                age,
                producedKwh,
                parts,
                stages,
                overlay.on(days));
    }

    public IssuedForecast with(DataAge other) {
        return new IssuedForecast(
                plant,
                method,
                model,
                issuedAt,
                forecast,
                notes,
                attribution,
                gate,
                other,
                producedKwh,
                arrays,
                layers,
                overlay);
    }

    IssuedForecast withGate(@Nullable LocalTime other) {
        return new IssuedForecast(
                plant,
                method,
                model,
                issuedAt,
                forecast,
                notes,
                attribution,
                other,
                age,
                producedKwh,
                arrays,
                layers,
                overlay);
    }
}
