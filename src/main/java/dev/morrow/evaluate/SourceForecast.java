package dev.morrow.evaluate;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What one source alone would have forecast, to be scored beside the combination.
 *
 * @param kind "power" for a forecast as it was given, or "weather" for what physics makes of it
 */
public record SourceForecast(String name, String kind, double[] powerKw) {
    /** None without second opinions. Physics is scaled to the measured total, which gives weather the benefit of hindsight. */
    static List<SourceForecast> of(Conditions days, String ownName) {
        List<SourceForecast> forecasts = new ArrayList<>();
        if (days.weather().sources().values().stream().anyMatch(source -> !source.forecastsPower())) {
            forecasts.add(ofWeather(ownName, days.physicsKw(), days.powerKw()));
        }
        Map<String, Weather> sources = days.weather().sources();
        sources.forEach((name, source) -> forecasts.add(
                source.forecastsPower()
                        ? new SourceForecast(name, "power", days.kwOf(source))
                        : ofWeather(name, days.kwOf(source), days.powerKw())));
        return forecasts;
    }

    private static SourceForecast ofWeather(String name, double[] physicsKw, double[] measuredKw) {
        int[] both = Column.rows(physicsKw.length, i -> !Double.isNaN(physicsKw[i] + measuredKw[i]));
        double gain = Column.sum(both, i -> measuredKw[i]) / Column.sum(both, i -> physicsKw[i]);
        return new SourceForecast(name, "weather", Column.map(physicsKw, kw -> gain * kw));
    }

    SourceForecast map(UnaryOperator<double[]> change) {
        return new SourceForecast(name, kind, change.apply(powerKw));
    }
}
