package dev.morrow.input.reader;

import dev.morrow.input.reader.WeatherColumns.Variable;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings a column of weather to the unit that it has in {@code weather.csv}. */
final class WeatherUnits {

    private static final Map<String, DoubleUnaryOperator> CONVERSIONS = Map.ofEntries(
            Map.entry("km/h", value -> value / 3.6),
            Map.entry("mph", value -> value * 0.44704),
            Map.entry("mp/h", value -> value * 0.44704),
            Map.entry("kn", value -> value * 0.514444),
            Map.entry("knots", value -> value * 0.514444),
            Map.entry("°f", WeatherUnits::fromFahrenheit),
            Map.entry("f", WeatherUnits::fromFahrenheit),
            Map.entry("deg f", WeatherUnits::fromFahrenheit),
            Map.entry("degf", WeatherUnits::fromFahrenheit),
            Map.entry("k", WeatherUnits::fromKelvin),
            Map.entry("kelvin", WeatherUnits::fromKelvin),
            Map.entry("pa", value -> value / 100),
            Map.entry("kpa", value -> value * 10),
            Map.entry("inch", value -> value * 25.4),
            Map.entry("okta", value -> value * 12.5),
            Map.entry("oktas", value -> value * 12.5));

    /** Anywhere in a heading, however it is spelt: W/m2, Wh m-2, J m**-2, kwh_m2. */
    private static final Pattern PER_AREA = Pattern.compile("(?<![a-z])(k?w|k?wh|[km]?j)[ _/.]*(c?m)[ ^*]*-?2");

    /** In W, or in J for an energy. */
    private static final Map<String, Double> SIZES =
            Map.of("w", 1.0, "kw", 1e3, "wh", 3600.0, "kwh", 3.6e6, "j", 1.0, "kj", 1e3, "mj", 1e6);

    private WeatherUnits() {}

    private static double fromKelvin(double value) {
        return value - 273.15;
    }

    private static double fromFahrenheit(double value) {
        return (value - 32) / 1.8;
    }

    /** By the unit that the cells or the heading name, or else by values that only one unit can have. */
    static DoubleUnaryOperator conversion(
            Variable variable, Heading heading, String suffix, double[] values, int seconds, Consumer<Notice> notes) {
        for (String text : Stream.concat(Stream.of(suffix), heading.unitTexts().stream())
                .map(text -> text.toLowerCase(Locale.ROOT))
                .toList()) {
            Matcher perArea = PER_AREA.matcher(text);
            if (variable.isIrradiance() ? perArea.find() : perArea.matches()) {
                double factor = SIZES.getOrDefault(perArea.group(1), 1.0)
                        * (perArea.group(2).equals("cm") ? 1e4 : 1)
                        / (perArea.group(1).endsWith("w") ? 1 : seconds);
                return value -> value * factor;
            }
            if (CONVERSIONS.containsKey(text)) {
                return CONVERSIONS.get(text);
            }
        }
        double usual = Sample.quantile(
                Arrays.stream(values).filter(Double::isFinite).limit(1000).toArray(), 0.5);
        if (variable.key().equals(Weather.TEMPERATURE) && usual > 200 && usual < 340) {
            notes.accept(NoticeKind.INPUT_DOUBTFUL.of(variable.key(), "temperature was read as kelvin"));
            return WeatherUnits::fromKelvin;
        }
        if (variable.key().equals(Weather.PRESSURE) && usual > 40_000 && usual < 110_000) {
            notes.accept(NoticeKind.INPUT_DOUBTFUL.of(variable.key(), "pressure was read as Pa"));
            return value -> value / 100;
        }
        if (variable.key().equals(Weather.CLOUD_COVER)
                && Sample.max(values, 0, values.length) <= 1
                && Arrays.stream(values).filter(value -> value > 0 && value < 1).count() >= 12
                && !String.join("", heading.parts()).contains("%")) {
            notes.accept(NoticeKind.INPUT_DOUBTFUL.of(variable.key(), "cloud cover was read as a share from 0 to 1"));
            return value -> value * 100;
        }
        return value -> value;
    }
}
