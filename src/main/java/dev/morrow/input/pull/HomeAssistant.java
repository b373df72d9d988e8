package dev.morrow.input.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Column;
import dev.morrow.plant.Reading;
import dev.morrow.store.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recorder's statistics of one sensor, of power or of energy. */
record HomeAssistant(Endpoint endpoint, Instant now) implements Adapter {
    /** It keeps five-minute rows for ten days unless told otherwise, and hourly ones for good. */
    private static final Duration FINE_ROWS_LAST = Duration.ofDays(31);

    record Query(
            List<String> statisticIds,
            Instant startTime,
            Instant endTime,
            String period,
            List<String> types,
            Map<String, String> units) {}

    record Reply(Response serviceResponse) {
        Reply {
            requireNonNull(serviceResponse);
        }
    }

    record Response(@Nullable Map<String, List<Row>> statistics) {}

    record Row(
            OffsetDateTime start,
            OffsetDateTime end,
            @Nullable Double mean,
            @Nullable Double change) {}

    record States(List<List<State>> entities) {}

    record State(String state, OffsetDateTime lastChanged) {
        boolean isOn() {
            return state.equals("on") || (state.matches("\\d+(\\.\\d+)?") && Double.parseDouble(state) > 0);
        }
    }

    /** An hour's row is used only where there are no finer ones. */
    @Override
    public Page power(String sensor, Instant from, Instant to) {
        List<Reading> fine = to.plus(FINE_ROWS_LAST).isAfter(now) ? rows(sensor, from, to, "5minute") : List.of();
        Set<Long> covered = fine.stream().map(Reading::epochSecond).collect(Collectors.toSet());
        Stream<Reading> hours =
                rows(sensor, from, to, "hour").stream().filter(hour -> !covered.contains(hour.epochSecond()));
        return new Page(Stream.concat(hours, fine.stream()).toList(), false);
    }

    /** From the states themselves, since a binary sensor has no statistics. They are led by the one that held at the start. */
    @Override
    public Page curtailment(String sensor, Instant from, Instant to) {
        Map<String, String> query = Map.of(
                "filter_entity_id", sensor, "end_time", to.toString(), "minimal_response", "", "no_attributes", "");
        String reply = endpoint.call(
                "/api/history/period/" + from, query, Map.of("Authorization", "Bearer " + endpoint.secret()), null);
        List<State> states = endpoint.json("{\"entities\":" + reply + "}", States.class).entities.stream()
                .flatMap(List::stream)
                .toList();
        long window = InfluxWindows.WINDOW.toSeconds();
        Set<Long> held = new TreeSet<>();
        for (int at : Column.rows(states.size(), each -> states.get(each).isOn())) {
            long start =
                    Math.max(from.getEpochSecond(), states.get(at).lastChanged.toEpochSecond());
            long end = at + 1 < states.size() ? states.get(at + 1).lastChanged.toEpochSecond() : to.getEpochSecond();
            LongStream.iterate(start / window * window, second -> second < end, second -> second + window)
                    .forEach(held::add);
        }
        Stream<Reading> free = states.stream()
                .filter(state -> !state.isOn())
                .map(state -> Adapter.heldBack(state.lastChanged.toEpochSecond(), false));
        return new Page(
                Stream.concat(held.stream().map(second -> Adapter.heldBack(second, true)), free)
                        .toList(),
                false);
    }

    private List<Reading> rows(String sensor, Instant from, Instant to, String period) {
        // No unit comes back, so it is asked for.
        Map<String, String> units = Map.of("power", "kW", "energy", "kWh");
        Query query = new Query(List.of(sensor), from, to, period, List.of("mean", "change"), units);
        String reply = endpoint.call(
                "/api/services/recorder/get_statistics",
                Map.of("return_response", ""),
                Map.of("Authorization", "Bearer " + endpoint.secret(), "Content-Type", "application/json"),
                new String(Json.bytes(query), UTF_8));
        return Optional.ofNullable(endpoint.json(reply, Reply.class).serviceResponse.statistics)
                .map(all -> all.get(sensor))
                .orElse(List.of())
                .stream()
                .flatMap(row -> Stream.ofNullable(
                        row.mean != null
                                ? new Reading(
                                        row.start.toEpochSecond(),
                                        row.mean,
                                        (int) Duration.between(row.start, row.end)
                                                .toSeconds(),
                                        Reading.Kind.POWER)
                                : row.change != null ? Adapter.interval(row.start, row.end, row.change) : null))
                .toList();
    }
}
