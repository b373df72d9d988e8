package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads a second opinion: other weather, or somebody's forecast of power, which becomes weather with that one column. */
public final class OpinionFile {
    private OpinionFile() {}

    public static WeatherFile read(InputFile file, ReadOptions options, List<String> extra) {
        List<Notice> notes = new ArrayList<>();
        Layout layout = Layout.of(file, notes::add);
        if (!AnyFile.hasPowerUnit(layout) && WeatherFile.has(layout, options, WeatherFile.LIGHT::contains)) {
            // Columns that only the plant's own weather has are taken from that.
            Predicate<String> present = name -> layout.headings().stream().anyMatch(heading -> heading.isNamed(name));
            return WeatherFile.read(
                    file, options, extra.stream().filter(present).toList());
        }
        if (WeatherFile.issued(layout, options) == null) {
            PowerFile power = PowerFile.read(layout, options, notes);
            if (power.log().daily()) {
                throw BadInputException.in(
                        file.name(),
                        "it has one total a day, which cannot be combined hour by hour",
                        "Export the forecast at a step of an hour or less");
            }
            return new WeatherFile(
                    List.of(new WeatherLayer(Map.of(Weather.POWER, power.powerKw()), Series.EMPTY, false)),
                    power.understood(),
                    power.notes());
        }
        Heading column = PowerColumns.possible(layout).stream()
                .sorted(Comparator.comparing(heading -> !PowerColumns.isOurs(heading)))
                .filter(heading -> PowerColumns.unit(layout, heading, "").equals(Optional.of(Unit.KW)))
                .findFirst()
                .orElseThrow(() -> BadInputException.at(
                        file.name(),
                        layout.headerLine(),
                        "no column has power in kW, or ghi",
                        "Name the column of a power forecast power_kw"));
        Map<String, String> names = Map.of(Weather.POWER, layout.name(column));
        ReadOptions mapped = ReadOptions.of(options.section(), options.zone(), names);
        return WeatherFile.read(layout, mapped, List.of(Weather.POWER), notes);
    }
}
