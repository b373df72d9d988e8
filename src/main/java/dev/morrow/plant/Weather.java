package dev.morrow.plant;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Named weather columns on one timeline, in the units of {@code weather.csv}.
 *
 * @param sources second opinions by name: each is other weather, or somebody's forecast of {@link #POWER}
 */
public record Weather(
        int size,
        Map<String, double[]> columns,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Weather> sources) {
    public static final String POWER = "power_kw";
    public static final String GHI = "ghi";
    public static final String DHI = "dhi";
    public static final String DNI = "dni";
    public static final String TEMPERATURE = "temperature";
    public static final String HUMIDITY = "humidity";
    public static final String WIND_SPEED = "wind_speed";
    public static final String WIND_DIRECTION = "wind_direction";
    public static final String PRESSURE = "pressure";
    public static final String CLOUD_COVER = "cloud_cover";
    public static final String PRECIPITATION = "precipitation";

    /** In cm an hour. */
    public static final String SNOWFALL = "snowfall";

    /** In metres; but a plant that lists it under {@code extra} has it in a unit of its own. */
    public static final String SNOW_DEPTH = "snow_depth";

    /** Measured weather alone has these two: the irradiance in the modules' plane, and that on the ground as a satellite saw it. */
    public static final String POA = "poa";

    public static final String SATELLITE_GHI = "satellite_ghi";

    public static final List<String> IRRADIANCES = List.of(GHI, DHI, DNI);
    public static final List<String> SNOW = List.of(SNOWFALL, SNOW_DEPTH);

    /** The columns Morrow knows by name; a plant may add its own. */
    public static final List<String> STANDARD = List.of(
            GHI,
            DHI,
            DNI,
            TEMPERATURE,
            HUMIDITY,
            WIND_SPEED,
            WIND_DIRECTION,
            PRESSURE,
            CLOUD_COVER,
            PRECIPITATION,
            SNOWFALL,
            SNOW_DEPTH);

    public Weather {
        columns = Collections.unmodifiableMap(new TreeMap<>(columns));
        sources = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(sources, Map.of())));
    }

    public Weather(int size, Map<String, double[]> columns) {
        this(size, columns, Map.of());
    }

    /** Whether it is a source that forecasts power, and not weather. */
    public boolean forecastsPower() {
        return columns.containsKey(POWER);
    }

    /** A source's weather, with its own in place of any column that the source lacks, except for light. */
    public Weather replacedBy(Weather source) {
        Map<String, double[]> mixed = new TreeMap<>(columns);
        mixed.keySet().removeAll(IRRADIANCES);
        source.columns.forEach((name, theirs) -> {
            double[] own = mixed.getOrDefault(name, theirs);
            mixed.put(name, Column.of(size, i -> Double.isNaN(theirs[i]) ? own[i] : theirs[i]));
        });
        return new Weather(size, mixed);
    }

    /** Without its sources, and with each interval's light multiplied. */
    public Weather brightened(IntToDoubleFunction factor) {
        Map<String, double[]> changed = new TreeMap<>(columns);
        changed.replaceAll((name, values) -> IRRADIANCES.contains(name)
                ? Column.of(values.length, i -> values[i] * factor.applyAsDouble(i))
                : values);
        return new Weather(size, changed);
    }

    /** The column, all missing where there is none of that name. */
    public double[] get(String name) {
        double[] values = columns.get(name);
        return values == null ? Series.missing(size) : values;
    }

    /** With the other's values in place of its own, from the given interval on. */
    public Weather with(int from, Weather other) {
        Map<String, double[]> changed = new TreeMap<>();
        Stream.concat(columns.keySet().stream(), other.columns.keySet().stream())
                .distinct()
                .forEach(name -> {
                    double[] values = get(name).clone();
                    System.arraycopy(other.get(name), 0, values, from, other.size);
                    changed.put(name, values);
                });
        Map<String, Weather> opinions = new TreeMap<>();
        Stream.concat(sources.keySet().stream(), other.sources.keySet().stream())
                .forEach(name -> opinions.put(name, source(name).with(from, other.source(name))));
        return new Weather(size, changed, opinions);
    }

    /** Without any column if there is none of that name. */
    public Weather source(String name) {
        return sources.getOrDefault(name, new Weather(size, Map.of()));
    }

    public Weather slice(int from, int to) {
        Map<String, double[]> sliced = new TreeMap<>();
        columns.forEach((name, values) -> sliced.put(name, Arrays.copyOfRange(values, from, to)));
        Map<String, Weather> opinions = new TreeMap<>();
        sources.forEach((name, source) -> opinions.put(name, source.slice(from, to)));
        return new Weather(to - from, sliced, opinions);
    }
}
