package dev.morrow.input.pull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Column;
import dev.morrow.plant.Reading;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;

/** Knows how one program is asked for readings. */
interface Adapter {
    /**
     * The readings from one instant up to another.
     *
     * @param cutShort whether the source left some out, so that it must be asked for a shorter span
     */
    record Page(List<Reading> readings, boolean cutShort) {}

    /** Of one sensor, or field of a database; an empty name means the usual one. */
    Page power(String sensor, Instant from, Instant to);

    /** The times at which that sensor said that the plant was held back. */
    Page curtailment(String sensor, Instant from, Instant to);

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
    default Page fetch(PullSpec spec, Instant from, Instant to) {
        List<String> sensors = spec.sensors().isEmpty() ? List.of("") : spec.sensors();
        List<Page> pages = new ArrayList<>(Column.list(sensors.size(), at -> {
            Page page = power(sensors.get(at), from, to);
            String name = sensors.size() == 1 ? "" : " sensor " + (at + 1);
            return new Page(
                    page.readings.stream()
                            .map(reading -> reading.from((reading.device() + name).strip(), null))
                            .toList(),
                    page.cutShort);
        }));
        if (!spec.get("curtailed").isEmpty()) {
            pages.add(curtailment(spec.get("curtailed"), from, to));
        }
        return new Page(
                pages.stream().flatMap(page -> page.readings.stream()).toList(),
                pages.stream().anyMatch(Page::cutShort));
    }

    /** The mean power of an interval, from its energy. */
    static Reading interval(OffsetDateTime start, OffsetDateTime end, double kwh) {
        int seconds = Math.toIntExact(Duration.between(start, end).toSeconds());
        return new Reading(start.toEpochSecond(), kwh * 3600 / seconds, seconds, Reading.Kind.POWER);
    }

    /** Of the five minutes from that second. */
    static Reading heldBack(long second) {
        return new Reading(second, 1, (int) InfluxWindows.WINDOW.toSeconds(), Reading.Kind.CURTAILMENT);
    }
}
