package dev.morrow.input;

import java.time.Instant;
import java.util.List;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import dev.morrow.plant.Plant;
import java.util.function.Predicate;
import dev.morrow.plant.Series;
import java.util.stream.Stream;
import java.util.TreeMap;
import dev.morrow.plant.Weather;
/**
 * A plant folder as it was understood.
 *
 * @param place how messages call the folder
 */
public record PlantData(String place, PlantSpec spec, Series power, WeatherRuns weather, Map<String, Series> measured, List<String> warnings) {
    public static PlantData read(PlantFolder folder) {
        PlantSpec spec = PlantYaml.read(folder.spec());
        List<String> weatherColumns = Stream.concat(Weather.STANDARD.stream().skip(1), spec.extraWeather().stream()).toList();
        return new PlantData(folder.place(), spec,
                ContractCsv.read(folder.holding(Content.POWER), "power_kw", List.of()).getOrDefault("power_kw", Series.EMPTY),
                new WeatherRuns(ContractCsv.read(folder.holding(Content.WEATHER), Weather.GHI, weatherColumns)),
                ContractCsv.read(folder.holding(Content.MEASURED), Weather.GHI, List.of(Weather.DHI, Weather.TEMPERATURE)),
                List.of());
    }

    public Plant plant() {
        return spec.plant();
    }

    public Optional<LocalDate> firstPowerDay() {
        return power.firstDay(plant().timezone());
    }

    public Optional<LocalDate> lastPowerDay() {
        return power.lastDay(plant().timezone());
    }

    public Optional<LocalDate> lastWeatherDay() {
        return weather.ghi().lastDay(plant().timezone());
    }

    /** The same plant with nothing measured on the days that match. */
    public PlantData without(Predicate<LocalDate> days) {
        Map<String, Series> kept = new TreeMap<>();
        measured.forEach((name, series) -> kept.put(name, without(series, days)));
        return new PlantData(place, spec, without(power, days), weather, kept, warnings);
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
