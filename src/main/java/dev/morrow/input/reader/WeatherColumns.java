package dev.morrow.input.reader;

import dev.morrow.plant.Weather;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The names, units and possible values of weather columns. */
final class WeatherColumns {
    /** Direct irradiance on the ground: not kept, but it tells the diffuse part. */
    static final String DIRECT = "direct";

    /** @param names the best first; those with a height or "radiation" in them are Open-Meteo's */
    record Variable(String key, double least, double most, List<String> names) {
        static Variable of(String key, double least, double most, String names) {
            return new Variable(
                    key, least, most, List.of((key + " " + names).strip().split(" ")));
        }

        static Variable extra(String key) {
            return new Variable(key, -Double.MAX_VALUE, Double.MAX_VALUE, List.of(key));
        }

        boolean isIrradiance() {
            return most == MOST_IRRADIANCE;
        }
    }

    private static final double MOST_IRRADIANCE = 1600;

    static final List<Variable> KNOWN = List.of(
            Variable.of(
                    Weather.GHI,
                    -20,
                    MOST_IRRADIANCE,
                    "shortwave_radiation shortwave_radiation_instant global_horizontal_irradiance global_irradiance global_radiation G(h) solar_radiation globalstrahlung"),
            Variable.of(
                    Weather.DHI,
                    -20,
                    MOST_IRRADIANCE,
                    "diffuse_radiation diffuse_radiation_instant diffuse_horizontal_irradiance diffuse_irradiance Gd(h)"),
            Variable.of(
                    Weather.DNI,
                    -20,
                    MOST_IRRADIANCE,
                    "direct_normal_irradiance direct_normal_irradiance_instant Gb(n)"),
            Variable.of(DIRECT, -20, MOST_IRRADIANCE, "direct_radiation direct_radiation_instant ebh"),
            Variable.of(Weather.TEMPERATURE, -90, 60, "temperature_2m air_temp air_temperature temp_air temp t2m"),
            Variable.of(Weather.HUMIDITY, 0, 110, "relative_humidity_2m relative_humidity rh"),
            Variable.of(Weather.WIND_SPEED, 0, 120, "wind_speed_10m ws10m"),
            Variable.of(Weather.WIND_DIRECTION, 0, 360, "wind_direction_10m wd10m"),
            Variable.of(Weather.PRESSURE, 400, 1100, "surface_pressure pressure_msl"),
            Variable.of(Weather.CLOUD_COVER, 0, 110, "total_cloud_cover cloud_opacity"),
            Variable.of(Weather.PRECIPITATION, -0.1, 500, "precipitation_rate rain"),
            // Files from before these were known may have them in any unit, and must not be refused for that.
            Variable.of(Weather.SNOWFALL, -1, 1e5, ""),
            Variable.of(Weather.SNOW_DEPTH, -1, 1e5, ""));

    private static final Map<String, DoubleUnaryOperator> CONVERSIONS = Map.ofEntries(
            Map.entry("km/h", value -> value / 3.6),
            Map.entry("mph", value -> value * 0.44704),
            Map.entry("mp/h", value -> value * 0.44704),
            Map.entry("kn", value -> value * 0.514444),
            Map.entry("°f", value -> (value - 32) / 1.8),
            Map.entry("k", value -> value - 273.15),
            Map.entry("pa", value -> value / 100),
            Map.entry("kpa", value -> value * 10),
            Map.entry("inch", value -> value * 25.4),
            Map.entry("kw/m2", value -> value * 1000));

    /** Energy per interval, in Wh/m². */
    private static final Map<String, Double> ENERGIES = Map.of(
            "wh/m2", 1.0, "kwh/m2", 1e3, "j/m2", 1 / 3600.0, "kj/m2", 1 / 3.6, "mj/m2", 1e3 / 3.6, "j/cm2", 1e4 / 3600);

    private WeatherColumns() {}

    static Variable known(String key) {
        return KNOWN.stream()
                .filter(variable -> variable.key.equals(key))
                .findFirst()
                .orElseThrow();
    }

    static boolean isWeather(Heading heading) {
        return heading.unitTexts().stream().anyMatch(text -> text.endsWith("/m2"))
                || KNOWN.stream().flatMap(variable -> variable.names.stream()).anyMatch(heading::isNamed);
    }

    /** To the units of {@code weather.csv}, from the unit that the cells or the heading name. */
    static DoubleUnaryOperator conversion(Heading heading, String suffix, int seconds) {
        for (String text : Stream.concat(Stream.of(suffix), heading.unitTexts().stream())
                .map(text -> text.toLowerCase(Locale.ROOT))
                .toList()) {
            Double energy = ENERGIES.get(text);
            DoubleUnaryOperator conversion =
                    energy != null ? value -> value * energy * 3600 / seconds : CONVERSIONS.get(text);
            if (conversion != null) {
                return conversion;
            }
        }
        return value -> value;
    }
}
