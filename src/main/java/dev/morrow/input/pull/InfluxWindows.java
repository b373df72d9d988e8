package dev.morrow.input.pull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What both versions of InfluxDB are asked for: the mean power, or a counter's first value, in each five minutes. */
final class InfluxWindows {
    static final Duration WINDOW = Duration.ofMinutes(5);

    private final PullSpec spec;
    private final Endpoint endpoint;
    private final boolean counter;
    private final Map<List<?>, Reading> readings = new LinkedHashMap<>();

    InfluxWindows(PullSpec spec, Endpoint endpoint, boolean counter) {
        this.counter = counter;
        this.spec = spec;
        this.endpoint = endpoint;
    }

    static String function(boolean counter) {
        return counter ? "first" : "mean";
    }

    /** A window without rows is left out, and the logger may write less often than that. So these count as samples. */
    void add(long epochSecond, double value, Map<String, String> tags) {
        Reading.Kind kind = counter ? Reading.Kind.COUNTER : Reading.Kind.POWER;
        String device = tags.getOrDefault(spec.get("device"), "");
        if (readings.put(
                        List.of(epochSecond, device),
                        new Reading(epochSecond, spec.unit().toKilo(value), 0, kind, device, null))
                != null) {
            throw endpoint.failure(
                    "several series match at once; pick one with tags, or add them up with device. One of them has "
                            + tags);
        }
    }

    List<Reading> readings() {
        return List.copyOf(readings.values());
    }
}
