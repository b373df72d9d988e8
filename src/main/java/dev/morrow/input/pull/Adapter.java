package dev.morrow.input.pull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Knows how one program is asked for readings. */
interface Adapter {
    /**
     * The readings from one instant up to another.
     *
     * @param cutShort whether the source left some out, so that it must be asked for a shorter span
     */
    record Page(List<Reading> readings, boolean cutShort) {}

    /**
     * What all the sensors gave for some time.
     *
     * @param heardFrom those that gave anything, each with the first second that it spoke of
     */
    record Haul(List<Reading> readings, boolean cutShort, Map<String, Long> heardFrom) {}

    /** Of one sensor, or field of a database; an empty name means the usual one. */
    Page power(String sensor, Instant from, Instant to);

    /** What that sensor said of the plant being held back: 1 for the times when it was, and 0 for any others that it speaks of. */
    default Page curtailment(String sensor, Instant from, Instant to) {
        return new Page(List.of(), false);
    }

    static Adapter of(PullSpec spec, Endpoint endpoint, Instant now) {
        return switch (spec.source()) {
            case HOME_ASSISTANT -> new HomeAssistant(endpoint, now);
            case EVCC -> new Evcc(endpoint);
            case INFLUXDB1 -> new Influx(spec, new InfluxDb1(spec, endpoint)::fetch);
            case INFLUXDB2 -> new Influx(spec, new InfluxDb2(spec, endpoint)::fetch);
        };
    }

    /**
     * Of all the sensors. Each of several is a device, named by its place in the list, so that a sensor which is renamed takes
     * the place of the old one and does not add to it.
     */
    default Haul fetch(PullSpec spec, Instant from, Instant to) {
        List<String> sensors = spec.sensors().isEmpty() ? List.of("") : spec.sensors();
        List<Reading> readings = new ArrayList<>();
        Map<String, Long> heardFrom = new TreeMap<>();
        boolean cutShort = false;
        for (int at = 0; at < sensors.size() + (spec.get("curtailed").isEmpty() ? 0 : 1); at++) {
            boolean flags = at == sensors.size();
            String sensor = flags ? spec.get("curtailed") : sensors.get(at);
            String place = flags || sensors.size() == 1 ? "" : " " + place(at);
            Page page = flags ? curtailment(sensor, from, to) : power(sensor, from, to);
            page.readings.stream()
                    .filter(reading -> !flags || reading.value() > 0)
                    .forEach(reading -> readings.add(reading.from((reading.device() + place).strip(), null)));
            page.readings.forEach(reading -> heardFrom.merge(sensor, reading.epochSecond(), Math::min));
            cutShort |= page.cutShort;
        }
        return new Haul(readings, cutShort, heardFrom);
    }

    static String place(int inList) {
        return "sensor " + (inList + 1);
    }

    /** The mean power of an interval, from its energy. */
    static Reading interval(OffsetDateTime start, OffsetDateTime end, double kwh) {
        int seconds = Math.toIntExact(Duration.between(start, end).toSeconds());
        return new Reading(start.toEpochSecond(), kwh * 3600 / seconds, seconds, Reading.Kind.POWER);
    }

    /** Of the five minutes from that second. */
    static Reading heldBack(long second, boolean held) {
        return new Reading(second, held ? 1 : 0, (int) InfluxWindows.WINDOW.toSeconds(), Reading.Kind.CURTAILMENT);
    }
}
