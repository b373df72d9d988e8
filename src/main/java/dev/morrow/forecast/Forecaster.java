package dev.morrow.forecast;

import dev.morrow.history.Alignment;
import dev.morrow.history.Cleaning;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.method.sameday.TrustedReadings;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a forecast from a stored model, as far as the weather reaches, of what its origin lets it see. */
public final class Forecaster {
    private Forecaster() {}

    /** Refuses early, before any training, days for which nothing could be forecast. */
    public static void requireData(PlantData data, Settings settings, ForecastOrigin origin, int days) {
        Method<?, ?> method = Methods.named(settings.methodOrDefault());
        Preparation.requireFineEnough(data, method);
        if (!method.needsWeather()) {
            return;
        }
        Weather weather =
                new Alignment(data, origin.from(), origin.from().plusDays(days)).weather(Step.HOUR, origin::deadline);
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
        Predictor<?> predictor = Predictor.load(models, model);
        PlantData data = history.days(
                        origin.from().minusDays(Predictor.HISTORY_DAYS),
                        origin.from().plusDays(days))
                .endedBy(origin.instant());
        Forecast forecast = forecast(data, predictor, origin, days)
                .warning(models.doubts(model))
                .warning(data.forecastWarnings());
        DataAge age = new DataAge(
                data.power()
                        .knownUntil()
                        .or(() -> earlierReadings(history, origin, model))
                        .orElse(null),
                predictor.method().needsWeather()
                        ? data.weather()
                                .newestIssue(forecast.timeline(), origin.instant())
                                .orElse(null)
                        : null);
        return new IssuedForecast(
                        model.provenance().plant(),
                        model.provenance().method(),
                        model.id(),
                        origin.instant(),
                        forecast,
                        model.explanation().notes(),
                        data.spec().openMeteo() == null ? null : OpenMeteo.ATTRIBUTION,
                        origin.gate(),
                        age,
                        produced(data, origin),
                        ArrayEnergy.of(data, forecast, origin))
                .readAt(origin.instant());
    }

    private static @Nullable Double produced(PlantData data, ForecastOrigin origin) {
        Series today = data.power()
                .overlapping(
                        origin.day().atStartOfDay(origin.zone()).toEpochSecond(),
                        origin.instant().getEpochSecond());
        return Series.known(today.values()) == 0
                ? null
                : Arrays.stream(today.values()).filter(kw -> kw > 0).sum() * today.stepSeconds() / 3600;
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

    private static Forecast forecast(PlantData data, Predictor<?> predictor, ForecastOrigin origin, int days) {
        Alignment alignment = new Alignment(
                data,
                origin.from().minusDays(Predictor.HISTORY_DAYS),
                origin.from().plusDays(days));
        // The days after one that is under way are forecast apart, just as a day-ahead forecast from this instant would
        // be.
        boolean apart = origin.isWithinDay() && days > 1 && predictor.method().horizonDays() == 1;
        List<Forecast> parts = new ArrayList<>(List.of(part(alignment, predictor, origin, apart ? 1 : days)));
        if (apart) {
            parts.add(part(alignment, predictor, origin.startingOn(origin.from().plusDays(1)), days - 1));
        }
        if (origin.isWithinDay()) {
            TrustedReadings readings =
                    new Alignment(data, origin.from(), origin.from().plusDays(1)).trustedReadings();
            parts.add(predictor.corrected(parts.get(0).slice(0, 1), readings, data.power(), origin.instant()));
        }
        return trimmed(
                data,
                Forecast.join(
                        Timeline.of(
                                origin.zone(),
                                Step.QUARTER,
                                origin.from(),
                                origin.from().plusDays(days)),
                        parts));
    }

    private static Forecast part(Alignment alignment, Predictor<?> predictor, ForecastOrigin origin, int days) {
        Conditions all =
                alignment.conditions(predictor.method(), predictor.provenance().step(), origin);
        Forecast forecast = predictor.forecast(all, alignment.clearSkyKw(Step.QUARTER), origin, days);
        Conditions conditions = all.slice(0, all.timeline().day(origin.from()) + days);
        List<LocalDate> snowy = predictor.followsSnow()
                ? List.of()
                : Cleaning.snowRisk(conditions, conditions.timeline().day(origin.from()));
        return forecast.warning(
                snowy.isEmpty()
                        ? List.of()
                        : List.of(NoticeKind.SNOW_RISK.of(
                                snowy.get(0),
                                "snow risk on "
                                        + snowy.stream().map(String::valueOf).collect(Collectors.joining(", "))
                                        + ": the forecast is for clear modules")));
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
