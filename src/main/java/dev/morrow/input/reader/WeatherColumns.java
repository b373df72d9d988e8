package dev.morrow.input.reader;

import dev.morrow.plant.Weather;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

        /** Whether a longer heading has one of its names in it, word by word. */
        boolean isWithin(Heading heading) {
            String words = " " + String.join(" ", heading.words()) + " ";
            return WITHIN.getOrDefault(key, List.of()).stream().anyMatch(name -> words.contains(" " + name + " "))
                    && !heading.mentions(Words.UNFIT);
        }

        /** By its name, unless brackets or another header row say that it is something else, as in "GHI (clear sky)". */
        boolean isNamed(Heading heading, String name) {
            return heading.isNamed(name)
                    && (!isIrradiance()
                            || equals(POA)
                            || name.contains("_previous_day")
                            || !heading.mentions(Words.UNFIT));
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
                    "shortwave_radiation shortwave_radiation_instant global_horizontal_irradiance global_irradiance global_radiation G(h) solar_radiation globalstrahlung ssrd allsky_sfc_sw_dwn"),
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

    /** Only measured weather has it. */
    static final Variable POA = Variable.of(
            Weather.POA,
            -20,
            MOST_IRRADIANCE,
            "poa_global poa_irradiance gti global_tilted_irradiance plane_of_array_irradiance G(i)");

    private static final Map<String, List<String>> WITHIN = Map.of(
            Weather.GHI,
                    List.of(
                            "ghi",
                            "global horizontal",
                            "global irradiance",
                            "global irradiation",
                            "global radiation",
                            "globalstrahlung",
                            "globale straling",
                            "solar radiation",
                            "solar rad",
                            "solar irradiance",
                            "downward shortwave",
                            "downwelling shortwave"),
            Weather.DHI, List.of("dhi", "diffuse horizontal"),
            Weather.DNI, List.of("dni", "bni", "direct normal"),
            Weather.TEMPERATURE,
                    List.of(
                            "ambient temperature",
                            "ambient temp",
                            "air temperature",
                            "air temp",
                            "dry bulb",
                            "lufttemperatur"),
            Weather.HUMIDITY, List.of("relative humidity"),
            Weather.WIND_SPEED, List.of("wind speed"),
            Weather.CLOUD_COVER, List.of("cloud cover", "cloudcover", "clouds all", "bedeckungsgrad"));

    private WeatherColumns() {}

    static Variable known(String key) {
        return KNOWN.stream()
                .filter(variable -> variable.key.equals(key))
                .findFirst()
                .orElseThrow();
    }

    static boolean isWeather(Heading heading) {
        return heading.mentions(Words.LIGHT)
                || (heading.mentions(Set.of("global"))
                        && !heading.mentions(Words.OUTPUT)
                        && !heading.mentions(Words.PRODUCTION))
                || heading.unitTexts().stream().anyMatch(text -> text.matches(".*/c?m\\W*2"))
                || KNOWN.stream().flatMap(variable -> variable.names.stream()).anyMatch(heading::isNamed);
    }
}
