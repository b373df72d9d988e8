package dev.morrow.input.pull;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** evcc's energy history in quarter hours: of all its PV meters together, or of the one named as the sensor. */
record Evcc(Endpoint endpoint) implements Adapter {
    record Reply(@Nullable List<Meter> meters) {}

    record Meter(@Nullable List<Slot> data) {}

    record Slot(
            OffsetDateTime start,
            OffsetDateTime end,
            @Nullable Double energy) {}

    @Override
    public Page power(String sensor, Instant from, Instant to) {
        Map<String, String> query = new HashMap<>(Map.of(
                "from", from.toString(), "to", to.toString(), "aggregate", "15m", "group", "pv", "grouped", "true"));
        if (!sensor.isEmpty()) {
            query.put("name", sensor);
        }
        // The reply is a bare list, or null where there are no rows.
        Reply reply = endpoint.json(
                "{\"meters\":" + endpoint.call("/api/history/energy", query, Map.of(), null) + "}", Reply.class);
        return new Page(
                Stream.ofNullable(reply.meters)
                        .flatMap(List::stream)
                        .flatMap(meter -> Stream.ofNullable(meter.data).flatMap(List::stream))
                        .flatMap(slot ->
                                Stream.ofNullable(slot.energy).map(kwh -> Adapter.interval(slot.start, slot.end, kwh)))
                        .toList(),
                false);
    }
}
