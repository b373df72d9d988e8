package dev.morrow.input.config;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.Unit;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where a plant's readings are pulled from: the {@code pull} section of {@code plant.yaml}.
 *
 * @param secret the name of the variable that holds the token or password; empty if none is needed
 * @param settings the keys that this kind of source takes, such as its sensor
 * @param sensors or for a database, fields; several add up, and the first is among the settings too
 * @param unit of the values in a database; one of energy makes them a counter
 */
public record PullSpec(
        Kind source,
        URI url,
        String secret,
        Map<String, String> settings,
        List<String> sensors,
        Map<String, String> tags,
        Unit unit) {
    /** So that a plant.yaml cannot send any other variable of the machine to an address of its choice. */
    private static final String SECRET_PREFIX = "MORROW_SECRET_";

    static final List<String> KEYS = Spelling.words(
            "source url secret sensor user database org bucket measurement field tags unit device curtailed");

    /** Each with the keys that it needs, and those that it may have. */
    public enum Kind {
        HOME_ASSISTANT("secret sensor", "curtailed"),
        EVCC("", "sensor"),
        INFLUXDB1("database measurement unit", "secret user field tags device curtailed"),
        INFLUXDB2("secret org bucket measurement unit", "field tags device curtailed");

        private final String needed;
        private final String optional;

        Kind(String needed, String optional) {
            this.needed = "source url " + needed;
            this.optional = optional;
        }
    }

    /** From the section's own text, as {@code init} writes it. */
    public static PullSpec parse(String place, String yaml) {
        return of(Section.parse(place, yaml, KEYS));
    }

    static PullSpec of(Section pull) {
        Kind kind = pull.parsedOrFail("source", text -> Spelling.choice("source", text, Kind.values()));
        Map<String, String> settings = new TreeMap<>();
        List<String> sensors = new ArrayList<>();
        for (String key : KEYS) {
            boolean needed = List.of(kind.needed.split(" ", -1)).contains(key);
            if (pull.has(key)
                    && !needed
                    && !List.of(kind.optional.split(" ", -1)).contains(key)) {
                throw pull.error(key, Spelling.name(kind) + " takes no " + key, "Remove it");
            }
            if (needed || (pull.has(key) && !key.equals("tags"))) {
                List<String> several = key.equals("sensor") || key.equals("field") ? pull.texts(key) : List.of();
                if (several.stream().distinct().count() < several.size()) {
                    throw pull.error(key, "a " + key + " is named twice", "Name each once");
                }
                sensors.addAll(several);
                settings.put(key, several.isEmpty() ? pull.text(key) : several.get(0));
            }
        }
        String secret = settings.getOrDefault("secret", "");
        // What stands here by mistake may be the secret itself, so it is not repeated.
        if (pull.has("secret") && !secret.matches(SECRET_PREFIX + "[A-Z0-9_]+")) {
            throw pull.error(
                    "secret",
                    "secret must name an environment variable that begins with " + SECRET_PREFIX,
                    "Put the token itself in such a variable, as in " + SECRET_PREFIX + "PV, and never in this file");
        }
        return new PullSpec(
                kind,
                pull.parsedOrFail("url", PullSpec::address),
                secret,
                settings,
                List.copyOf(sensors),
                pull.pairs("tags"),
                requireNonNullElse(pull.parsed("unit", Unit::parse), Unit.KW));
    }

    private static URI address(String text) {
        if (!text.matches("https?://([\\w.-]+|\\[[\\da-fA-F:]+])(:\\d{1,5})?(/[\\w./~-]*)?")) {
            throw new BadInputException(
                    "url must be a plain address with no password or query. Write it like http://homeassistant.local:8123.");
        }
        return URI.create(text.replaceAll("/+$", ""));
    }

    /** Empty if it is not given. */
    public String get(String key) {
        return settings.getOrDefault(key, "");
    }
}
