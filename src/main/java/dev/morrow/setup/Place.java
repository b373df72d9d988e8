package dev.morrow.setup;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.openmeteo.Client;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.store.Json;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere that a plant may stand.
 *
 * @param timezone null for bare coordinates
 */
public record Place(
        String name,
        double latitude,
        double longitude,
        @Nullable String timezone) {
    private static final String DEGREES =
            "(-?\\d{1,3}(?:[.,]\\d+)?)\\s*(?:°\\s*(?:(\\d\\d?(?:[.,]\\d+)?)\\s*['′’]\\s*(?:(\\d\\d?(?:[.,]\\d+)?)\\s*[\"″”])?)?)?\\s*";

    /** A bare comma parts the two only where it cannot be a decimal mark. */
    private static final Pattern COORDINATES = Pattern.compile("(?i)\\(?" + DEGREES
            + "([NS])?(?:\\s*[;/]\\s*|\\s*,\\s+|\\s+|(?<=\\.\\d{1,20}|,\\d{1,20}|[NS°]),|,(?=-|\\d+\\.))\\s*" + DEGREES
            + "([EOW])?\\)?");

    record Found(@Nullable List<Town> results) {}

    record Town(
            String name,
            double latitude,
            double longitude,
            @Nullable String timezone,
            @Nullable String admin1,
            @Nullable String country) {
        Place place() {
            return new Place(
                    Stream.of(name, admin1, country)
                            .filter(Objects::nonNull)
                            .distinct()
                            .collect(Collectors.joining(", ")),
                    latitude,
                    longitude,
                    timezone);
        }
    }

    /** Empty if the text is no latitude and longitude. */
    public static Optional<Place> ofCoordinates(String text) {
        Matcher pair = COORDINATES.matcher(text.strip().replace('−', '-'));
        // Some postcodes are two whole numbers.
        if (!pair.matches() || text.strip().matches("\\d{3} \\d+")) {
            return Optional.empty();
        }
        double latitude = degrees(pair, 1), longitude = degrees(pair, 5);
        if (Math.abs(latitude) > 90 || Math.abs(longitude) > 180) {
            throw new BadInputException(BadInputException.quote(text)
                    + " is not on Earth. Give the latitude first, from -90 to 90, and then the longitude.");
        }
        String name = Decimals.of(Math.abs(latitude))
                + (latitude < 0 ? "° S, " : "° N, ")
                + Decimals.of(Math.abs(longitude))
                + (longitude < 0 ? "° W" : "° E");
        return Optional.of(new Place(name, latitude, longitude, null));
    }

    private static double degrees(Matcher pair, int first) {
        IntToDoubleFunction part = i -> Math.abs(Double.parseDouble(
                requireNonNullElse(pair.group(first + i), "0").replace(',', '.')));
        boolean negative = pair.group(first).startsWith("-")
                || requireNonNullElse(pair.group(first + 3), "").matches("(?i)[SW]");
        return (negative ? -1 : 1)
                * Math.rint(1e5 * Column.sum(0, 3, i -> part.applyAsDouble(i) / Math.pow(60, i)))
                / 1e5;
    }

    /** By the name of a town, or a postcode. */
    public static List<Place> named(String name, Client openMeteo) {
        return Json.parseKnown(openMeteo.search(name), Found.class).map(Found::results).orElse(List.of()).stream()
                .map(Town::place)
                .toList();
    }
}
