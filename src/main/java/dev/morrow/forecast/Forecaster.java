package dev.morrow.forecast;

import dev.morrow.history.Alignment;
import dev.morrow.history.Cleaning;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.train.Preparation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes the forecast that a user asked for, as far as the weather reaches. */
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
                    "Add one to weather.csv");
        }
    }

    public static Forecast of(PlantData data, Predictor<?> predictor, ForecastOrigin origin, int days) {
        Alignment alignment = new Alignment(
                data,
                origin.from().minusDays(Predictor.LOOKBACK_DAYS),
                origin.from().plusDays(days));
        Conditions conditions =
                alignment.conditions(predictor.method(), predictor.provenance().step(), origin);
        Forecast forecast =
                trimmed(data, predictor.forecast(conditions, alignment.clearSkyKw(Step.QUARTER), origin, days));
        List<LocalDate> snowy =
                Cleaning.snowRisk(conditions, conditions.timeline().day(origin.from()));
        return forecast.warning(
                snowy.isEmpty()
                        ? List.of()
                        : List.of("snow risk on "
                                + snowy.stream().map(String::valueOf).collect(Collectors.joining(", "))
                                + ": the forecast is for clear modules"));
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
        List<String> warnings = new ArrayList<>();
        if (days < timeline.days()) {
            warnings.add("the weather ends on " + timeline.date(days - 1) + ", so the forecast covers " + days
                    + " of the " + timeline.days() + " days asked for");
        }
        int unknown = kept.powerKw().length - Series.known(kept.powerKw());
        if (unknown > 0) {
            warnings.add(Decimals.of(unknown * Step.QUARTER.hours())
                    + " hours lack the data to forecast them, and are left out");
        }
        return kept.warning(warnings);
    }
}
