package dev.morrow.input.reader;

import dev.morrow.plant.Weather;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads a file of which nobody has said whether it holds power or weather. */
public final class AnyFile {
    private AnyFile() {}

    public static <T> T read(
            InputFile file,
            ReadOptions options,
            List<String> extra,
            Function<PowerFile, T> ifPower,
            Function<WeatherFile, T> ifWeather) {
        List<String> notes = new ArrayList<>();
        Layout layout = Layout.of(file, notes::add);
        boolean declared = !options.columns().isEmpty() || options.unit() != null || options.kind() != null;
        boolean hasUnit = PowerColumns.ranked(layout).stream()
                .flatMap(List::stream)
                .anyMatch(heading -> PowerColumns.unit(layout, heading, "").isPresent());
        if (declared || hasUnit || !WeatherFile.isOne(layout, options)) {
            return ifPower.apply(PowerFile.read(layout, options, notes));
        }
        WeatherFile weather = WeatherFile.read(layout, options, extra, notes);
        if (weather.layers().stream().anyMatch(layer -> layer.columns().containsKey(Weather.GHI))) {
            return ifWeather.apply(weather);
        }
        if (!PowerColumns.ranked(layout).isEmpty()) {
            return ifPower.apply(PowerFile.read(layout, options, notes));
        }
        if (!layout.facts().containsKey("utc_offset_seconds")) {
            throw WeatherFile.noIrradiance(layout, options);
        }
        return ifWeather.apply(
                new WeatherFile(
                        weather.layers(),
                        List.of(
                                file.name()
                                        + ": there is no irradiance, without which nothing can be forecast; ask for shortwave_radiation too")));
    }
}
