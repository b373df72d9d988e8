package dev.morrow.input.openmeteo;

import dev.morrow.plant.Spelling;
import dev.morrow.plant.Weather;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is asked of Open-Meteo.
 *
 * @param extra the plant's further columns, by its own names for them
 */
record Variables(List<String> extra) {
    static final Variables USUAL = new Variables(List.of());

    private static final List<String> ALWAYS = Spelling.words(
            "shortwave_radiation diffuse_radiation temperature_2m relative_humidity_2m cloud_cover precipitation snowfall wind_speed_10m");

    /** Standard columns that go by another name there, or are fetched anyway. */
    private static final Map<String, String> THEIR_NAMES = Map.ofEntries(
            Map.entry(Weather.GHI, "shortwave_radiation"),
            Map.entry(Weather.DHI, "diffuse_radiation"),
            Map.entry(Weather.DNI, "direct_normal_irradiance"),
            Map.entry(Weather.TEMPERATURE, "temperature_2m"),
            Map.entry(Weather.HUMIDITY, "relative_humidity_2m"),
            Map.entry(Weather.WIND_SPEED, "wind_speed_10m"),
            Map.entry(Weather.WIND_DIRECTION, "wind_direction_10m"),
            Map.entry(Weather.PRESSURE, "surface_pressure"));

    private static final int MOST_LEAD_DAYS = 7;

    static Variables with(List<String> extra) {
        return new Variables(extra.stream().filter(name -> name.matches("\\w+")).toList());
    }

    List<String> current() {
        return Stream.concat(ALWAYS.stream(), extra.stream().map(name -> THEIR_NAMES.getOrDefault(name, name)))
                .distinct()
                .toList();
    }

    List<String> ofPreviousRuns() {
        return IntStream.rangeClosed(1, MOST_LEAD_DAYS)
                .boxed()
                .flatMap(lead -> current().stream().map(name -> name + "_previous_day" + lead))
                .toList();
    }
}
