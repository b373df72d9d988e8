package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Reading;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An irradiance sensor's readings, which are pushed like those of power, or in the same rows. */
public final class SentLight {
    private static final int QUARTER = Step.QUARTER.seconds();
    private static final Map<Reading.Kind, String> COLUMNS =
            new EnumMap<>(Map.of(Reading.Kind.GHI, Weather.GHI, Reading.Kind.POA, Weather.POA));

    private SentLight() {}

    /** Whether a body has light, and no other numbers than those of weather. */
    static boolean isAll(Layout layout) {
        Predicate<Heading> isLight = heading -> COLUMNS.values().stream().anyMatch(heading::isNamed);
        return layout.headings().stream().anyMatch(isLight)
                && layout.numeric().stream()
                        .allMatch(heading -> isLight.test(heading)
                                || heading.isNamed("time")
                                || WeatherColumns.isWeather(heading)
                                || heading.mentions(Set.of("temperature", "temp"))
                                || heading.isNamed("device"));
    }

    /** @param strict false beside power, which a broken sensor must not keep out */
    static List<Reading> read(Layout layout, @Nullable ZoneId zone, boolean strict) {
        List<Reading> readings = new ArrayList<>();
        COLUMNS.forEach((kind, name) -> layout.headings().stream()
                .filter(heading -> heading.isNamed(name))
                .findFirst()
                .ifPresent(column -> {
                    try {
                        readings.addAll(read(layout, column, kind, zone, strict));
                    } catch (BadInputException e) {
                        if (strict) {
                            throw e;
                        }
                    }
                }));
        return readings;
    }

    private static List<Reading> read(
            Layout layout, Heading column, Reading.Kind kind, @Nullable ZoneId zone, boolean strict) {
        Readings rows = new Loader(layout, List.of(column))
                .load(ReadOptions.of(null, zone, Map.of()).with("decimal", "point"), note -> {});
        ZoneId assumed = TimeColumn.assumesZone(layout) ? zone : null;
        List<Reading> readings = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            double value = rows.columns().get(0)[row];
            if (value >= WeatherColumns.POA.least() && value <= WeatherColumns.POA.most()) {
                readings.add(new Reading(rows.times()[row], Math.max(0, value), 0, kind, "", assumed));
            } else if (strict) {
                throw BadInputException.in(
                        "the body, at " + Instant.ofEpochSecond(rows.times()[row]),
                        Double.isNaN(value)
                                ? "there is no number under " + COLUMNS.get(kind)
                                : Decimals.of(value) + " is impossible for " + COLUMNS.get(kind),
                        "Give W/m², from 0 to " + Decimals.of(WeatherColumns.POA.most()) + ", or leave the row out");
            }
        }
        return readings;
    }

    /** The light among one day's readings, in quarter hours. */
    public static List<WeatherLayer> layers(List<Reading> day) {
        List<WeatherLayer> layers = new ArrayList<>();
        COLUMNS.forEach((kind, name) -> {
            List<Reading> own =
                    day.stream().filter(reading -> reading.kind() == kind).toList();
            if (!own.isEmpty()) {
                layers.add(new WeatherLayer(Map.of(name, means(own)), Series.EMPTY, false));
            }
        });
        return layers;
    }

    /** Each value holds until the next, if that comes within an hour, and else as long as the one before it did. */
    private static Series means(List<Reading> samples) {
        long origin = Math.floorDiv(samples.get(0).epochSecond(), QUARTER) * QUARTER;
        int size = (int) ((samples.get(samples.size() - 1).epochSecond() - origin) / QUARTER) + 5;
        double[] sums = new double[size], seconds = new double[size];
        long lasts = QUARTER;
        for (int at = 0; at < samples.size(); at++) {
            long from = samples.get(at).epochSecond() - origin;
            long gap = at + 1 < samples.size() ? samples.get(at + 1).epochSecond() - origin - from : Long.MAX_VALUE;
            lasts = gap <= Step.HOUR.seconds() ? gap : lasts;
            for (int i = (int) (from / QUARTER); (long) i * QUARTER < from + lasts; i++) {
                double within =
                        (double) (Math.min(from + lasts, (i + 1L) * QUARTER) - Math.max(from, (long) i * QUARTER));
                sums[i] += within * samples.get(at).value();
                seconds[i] += within;
            }
        }
        return new Series(origin, QUARTER, Column.of(size, i -> sums[i] / seconds[i]));
    }
}
