package dev.morrow.input;

import dev.morrow.input.config.Content;
import dev.morrow.input.config.Orientation;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.config.PlantYaml;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.WeatherFile;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A plant folder as it was understood.
 *
 * @param place how messages call the folder
 */
public record PlantData(
        String place,
        PlantSpec spec,
        PowerLog log,
        WeatherRuns weather,
        Map<String, Series> measured,
        List<String> warnings) {
    private static final int MOST_WARNINGS = 10;

    public static PlantData read(PlantFolder folder) {
        PlantSpec spec = PlantYaml.read(folder.spec());
        Meanwhile<List<WeatherFile>> forecasts = Meanwhile.start(() -> folder.holding(Content.WEATHER, spec).stream()
                .map(file -> WeatherFile.read(file, spec.weather().options(), spec.extraWeather()))
                .toList());
        List<PowerFile> power = folder.holding(Content.POWER, spec).stream()
                .map(file -> PowerFile.read(file, spec.power().options()))
                .toList();
        PowerLog.checkUnit(power, spec.plant(), spec.power().options());
        List<WeatherFile> measured = folder.holding(Content.MEASURED, spec).stream()
                .map(file -> WeatherFile.read(file, spec.measured().options(), List.of()))
                .toList();
        List<WeatherFile> weather = forecasts.get();
        List<String> warnings = Stream.of(
                        Orientation.warnings(spec.plant()).stream(),
                        folder.strays(spec).stream()
                                .map(
                                        name -> name
                                                + " is not read; call it power, weather or measured, or put it in a folder of that name"),
                        power.stream().flatMap(file -> file.notes().stream()),
                        Stream.concat(weather.stream(), measured.stream()).flatMap(file -> file.notes().stream()))
                .flatMap(some -> some)
                .distinct()
                .toList();
        return new PlantData(
                folder.place(),
                spec,
                PowerLog.of(power),
                runs(weather),
                runs(measured).asOf(second -> Long.MAX_VALUE),
                brief(warnings));
    }

    private static WeatherRuns runs(List<WeatherFile> files) {
        return new WeatherRuns(
                files.stream().flatMap(file -> file.layers().stream()).toList());
    }

    private static List<String> brief(List<String> warnings) {
        return warnings.size() <= MOST_WARNINGS
                ? warnings
                : Stream.concat(
                                warnings.stream().limit(MOST_WARNINGS),
                                Stream.of("and " + (warnings.size() - MOST_WARNINGS) + " more warnings about files"))
                        .toList();
    }

    public Plant plant() {
        return spec.plant();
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
        return weather.ghi().lastDay(plant().timezone());
    }

    public PlantData withWeather(List<WeatherLayer> more, List<String> moreWarnings) {
        return new PlantData(
                place,
                spec,
                log,
                new WeatherRuns(
                        Stream.concat(weather.layers().stream(), more.stream()).toList()),
                measured,
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList());
    }

    /** The same plant with nothing measured on the days that match. */
    public PlantData without(Predicate<LocalDate> days) {
        Map<String, Series> kept = new TreeMap<>();
        measured.forEach((name, series) -> kept.put(name, without(series, days)));
        return new PlantData(
                place,
                spec,
                new PowerLog(without(power(), days), log.curtailed(), log.spread(), log.daily(), log.understood()),
                weather,
                kept,
                warnings);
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
