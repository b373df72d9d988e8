package dev.morrow.forecast;

import static java.util.Objects.requireNonNull;

import dev.morrow.chain.Chain;
import dev.morrow.chain.Draft;
import dev.morrow.expected.Watched;
import dev.morrow.history.AsOf;
import dev.morrow.history.FeedWatch;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.train.Preparation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a forecast from a stored model, as far as the weather reaches, of what its origin lets it see. */
public final class ForecastIssuer {
    private ForecastIssuer() {}

    /** Refuses early, before any training, days for which nothing could be forecast. */
    public static void requireData(PlantData data, Settings settings, ForecastOrigin origin, int days) {
        Method<?, ?> method = Methods.named(settings.methodOrDefault());
        Preparation.requireFineEnough(data, method);
        if (!method.needsWeather()) {
            return;
        }
        Weather weather = AsOf.of(data, origin, origin.from(), origin.from().plusDays(days))
                .weather(Step.HOUR);
        if (Series.known(weather.get(Weather.GHI)) == 0) {
            Optional<LocalDate> last = data.lastWeatherDay();
            if (last.isPresent() && last.get().isBefore(origin.from())) {
                throw BadInputException.in(
                        data.place(),
                        "the weather ends on " + last.get() + ", so " + origin.from() + " cannot be forecast",
                        "Add a newer weather forecast, or try a day it covers with --from " + last.get());
            }
            throw BadInputException.in(
                    data.place(),
                    "there is no weather forecast for " + origin.from() + " that was issued in time",
                    data.spec().openMeteo() == null
                            ? "Add one to weather.csv"
                            : "Use the weather as it is now, with --at now");
        }
    }

    public static IssuedForecast issue(
            History history, ModelRegistry models, ModelCard model, ForecastOrigin origin, int days) {
        Method<?, ?> method = Methods.named(model.provenance().method());
        LocalDate end = origin.from().plusDays(days);
        AsOf known = history.asOf(origin, origin.from().minusDays(Chain.HISTORY_DAYS), end);
        PlantData data = known.data();
        Chain<?> chain = Chain.load(models, model);
        // The days after one that is under way are forecast apart, as a day-ahead forecast from this instant is.
        List<Draft> parts = origin.isWithinDay() && days > 1 && method.horizonDays() == 1
                ? List.of(
                        chain.run(known, 1),
                        chain.run(known.startingOn(origin.from().plusDays(1)), days - 1))
                : List.of(chain.run(known, days));
        Timeline timeline = Timeline.of(origin.zone(), Step.QUARTER, origin.from(), end);
        Forecast joined =
                Forecast.join(timeline, parts.stream().map(Draft::forecast).toList());
        Forecast forecast = withSnowAsOne(trimmed(data, joined))
                .warning(known.watched().map(Watched::notices).orElse(List.of()))
                .warning(models.doubts(model))
                .warning(data.forecastWarnings());
        Optional<Instant> readings = data.power().knownUntil().or(() -> earlierReadings(history, origin, model));
        Optional<Instant> weather = data.weather().newestIssue(forecast.timeline(), origin.instant());
        boolean fetched = data.spec().openMeteo() != null;
        Optional<Instant> late = FeedWatch.lateAt(data);
        DataAge age = new DataAge(
                readings.orElse(null), method.needsWeather() ? weather.orElse(null) : null, fetched, late.orElse(null));
        return new IssuedForecast(
                        known.plant().before(origin.from().plusDays(1)),
                        model.provenance().method(),
                        model.id(),
                        origin.instant(),
                        forecast,
                        model.explanation().notes(),
                        OpenMeteo.credit(data.spec()),
                        origin.gate(),
                        age,
                        produced(data, origin),
                        ArrayEnergy.of(known, forecast),
                        parts.stream().flatMap(part -> part.layers().stream()).toList(),
                        new Overlay(Events.NONE, known.meteredSoFar(), null))
                .under(data.events().knownAt(origin.instant()))
                .readAt(origin.instant());
    }

    private static @Nullable Double produced(PlantData data, ForecastOrigin origin) {
        Series today = data.power()
                .overlapping(
                        origin.day().atStartOfDay(origin.zone()).toEpochSecond(),
                        origin.instant().getEpochSecond());

        double sum = Column.sum(
                0,
                today.values().length,
                i -> today.values()[i] > 0 ? data.plant().believedKw(today.values()[i], origin.day()) : 0);
        return Series.known(today.values()) == 0 ? null : sum * today.stepSeconds() / 3600;
    }

    /** Of a logger that has been silent for longer than a forecast looks back. */
    private static Optional<Instant> earlierReadings(History history, ForecastOrigin origin, ModelCard model) {
        return history.index(model.provenance().settings())
                .lastPowerDayBefore(origin.day())
                .flatMap(day -> history.days(day, day.plusDays(1))
                        .endedBy(origin.instant())
                        .power()
                        .knownUntil());
    }

    /** The stage tells of each snowy day, but a spell is one notice, whose id outlasts its first day. */
    private static Forecast withSnowAsOne(Forecast forecast) {
        Map<Boolean, List<Notice>> bySnow = forecast.warnings().stream()
                .collect(Collectors.partitioningBy(notice -> notice.kind() == NoticeKind.SNOW_RISK));
        List<Notice> days = requireNonNull(bySnow.get(true));
        if (days.isEmpty()) {
            return forecast;
        }
        String later = days.stream()
                .skip(1)
                .map(day -> LocalDate.ofInstant(
                                requireNonNull(day.since()), forecast.timeline().zone())
                        .toString())
                .collect(Collectors.joining(", "));
        Notice spell = NoticeKind.SNOW_RISK
                .of(days.get(0).text() + (later.isEmpty() ? "" : "; likewise on " + later))
                .during(
                        requireNonNull(days.get(0).since()),
                        days.get(days.size() - 1).until());
        return forecast.saying(requireNonNull(bySnow.get(false))).warning(List.of(spell));
    }

    private static Forecast trimmed(PlantData data, Forecast forecast) {
        Timeline timeline = forecast.timeline();
        int days = timeline.days();
        while (days > 0 && !timeline.hasAny(forecast.powerKw(), days - 1)) {
            days--;
        }
        if (days == 0) {
            throw BadInputException.in(
                    data.place(),
                    "there is nothing to forecast " + timeline.first() + " from",
                    "Add the power of the days before it, and its weather");
        }
        Forecast kept = forecast.slice(0, days);
        List<Notice> warnings = new ArrayList<>();
        if (days < timeline.days()) {
            warnings.add(NoticeKind.FORECAST_INCOMPLETE.of(
                    "days",
                    "the weather ends on " + timeline.date(days - 1) + ", so the forecast covers " + days + " of the "
                            + timeline.days() + " days asked for"));
        }
        int unknown = kept.powerKw().length - Series.known(kept.powerKw());
        if (unknown > 0) {
            warnings.add(NoticeKind.FORECAST_INCOMPLETE.of(
                    "hours",
                    Decimals.of(unknown * Step.QUARTER.hours())
                            + " hours lack the data to forecast them, and are left out"));
        }
        return kept.warning(warnings);
    }
}
