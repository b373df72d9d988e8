package dev.morrow.input.reader;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads a file of which nobody has said whether it holds power or weather. */
public final class AnyFile {
    private AnyFile() {}

    public static void read(
            InputFile file, ReadOptions options, Consumer<PowerFile> ifPower, Consumer<WeatherFile> ifWeather) {
        List<Notice> notes = new ArrayList<>();
        Layout layout = Layout.of(file, notes::add);
        boolean declared = !options.columns().isEmpty() || options.unit() != null || options.kind() != null;

        boolean someWeather = WeatherFile.has(layout, options, variable -> true)
                || layout.numeric().stream().anyMatch(WeatherColumns::isWeather);
        if (declared || !someWeather || hasPowerUnit(layout)) {
            ifPower.accept(PowerFile.read(layout, options, notes));
        } else if (WeatherFile.has(layout, options, WeatherFile.LIGHT::contains)) {
            ifWeather.accept(WeatherFile.read(layout, options, List.of(), notes));
        } else if (layout.facts().containsKey("utc_offset_seconds")) {
            notes.add(NoticeKind.INPUT_DOUBTFUL.of(
                    "light",
                    "there is no irradiance, without which nothing can be forecast; ask for shortwave_radiation too"));
            ifWeather.accept(WeatherFile.read(layout, options, List.of(), notes));
        } else if (PowerColumns.possible(layout).stream().anyMatch(PowerColumns::isCalledOutput)) {
            ifPower.accept(PowerFile.read(layout, options, notes));
        } else {
            throw WeatherFile.noIrradiance(layout, options);
        }
    }

    static boolean hasPowerUnit(Layout layout) {
        return PowerColumns.possible(layout).stream()
                .anyMatch(heading -> PowerColumns.unit(layout, heading, "").isPresent()
                        && layout.sample().stream()
                                .anyMatch(row -> !Cells.at(row, heading.index()).matches("-9{3,}")));
    }
}
