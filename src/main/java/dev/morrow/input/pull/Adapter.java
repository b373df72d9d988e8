package dev.morrow.input.pull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/** Knows how one program is asked for readings. */
interface Adapter {
    /**
     * The readings from one instant up to another.
     *
     * @param cutShort whether the source left some out, so that it must be asked for a shorter span
     */
    record Page(List<Reading> readings, boolean cutShort) {}

    Page fetch(Instant from, Instant to);

    static Adapter of(PullSpec spec, Endpoint endpoint, Instant now) {
        return switch (spec.source()) {
            case HOME_ASSISTANT -> new HomeAssistant(spec, endpoint, now);
            case EVCC -> new Evcc(spec, endpoint);
            case INFLUXDB1 -> new InfluxDb1(spec, endpoint);
            case INFLUXDB2 -> new InfluxDb2(spec, endpoint);
        };
    }

    /** The mean power of an interval, from its energy. */
    static Reading interval(OffsetDateTime start, OffsetDateTime end, double kwh) {
        int seconds = Math.toIntExact(Duration.between(start, end).toSeconds());
        return new Reading(start.toEpochSecond(), kwh * 3600 / seconds, seconds, Reading.Kind.POWER);
    }
}
