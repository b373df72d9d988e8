package dev.morrow.input.pull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What both versions of InfluxDB are asked for: the mean power, or a counter's first value, in each five minutes. */
final class InfluxWindows {
    static final Duration WINDOW = Duration.ofMinutes(5);

    private final PullSpec spec;
    private final Endpoint endpoint;
    private final SortedMap<Long, Reading> readings = new TreeMap<>();

    InfluxWindows(PullSpec spec, Endpoint endpoint) {
        this.spec = spec;
        this.endpoint = endpoint;
    }

    static String function(PullSpec spec) {
        return spec.unit().isEnergy() ? "first" : "mean";
    }

    static String field(PullSpec spec) {
        return spec.get("field").isEmpty() ? "value" : spec.get("field");
    }

    /** A window without rows is left out, and the logger may write less often than that. So these count as samples. */
    void add(long epochSecond, double value, Object tags) {
        Reading.Kind kind = spec.unit().isEnergy() ? Reading.Kind.COUNTER : Reading.Kind.POWER;
        Reading reading = new Reading(epochSecond, spec.unit().toKilo(value), 0, kind);
        if (readings.put(epochSecond, reading) != null) {
            throw endpoint.failure("several series match at once; pick one with tags. One of them has " + tags);
        }
    }

    List<Reading> readings() {
        return List.copyOf(readings.values());
    }
}
