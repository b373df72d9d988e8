package dev.morrow.input.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import dev.morrow.store.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recorder's statistics of one sensor, of power or of energy. */
record HomeAssistant(PullSpec spec, Endpoint endpoint, Instant now) implements Adapter {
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

    /** An hour's row is used only where there are no finer ones. */
    @Override
    public Page fetch(Instant from, Instant to) {
        List<Reading> fine = to.plus(FINE_ROWS_LAST).isAfter(now) ? rows(from, to, "5minute") : List.of();
        Set<Long> covered = fine.stream().map(Reading::epochSecond).collect(Collectors.toSet());
        Stream<Reading> hours = rows(from, to, "hour").stream().filter(hour -> !covered.contains(hour.epochSecond()));
        return new Page(Stream.concat(hours, fine.stream()).toList(), false);
    }

    private List<Reading> rows(Instant from, Instant to, String period) {
        // No unit comes back, so it is asked for.
        Map<String, String> units = Map.of("power", "kW", "energy", "kWh");
        Query query = new Query(List.of(spec.get("sensor")), from, to, period, List.of("mean", "change"), units);
        String reply = endpoint.call(
                "/api/services/recorder/get_statistics",
                Map.of("return_response", ""),
                Map.of("Authorization", "Bearer " + endpoint.secret(), "Content-Type", "application/json"),
                new String(Json.bytes(query), UTF_8));
        return Optional.ofNullable(endpoint.json(reply, Reply.class).serviceResponse.statistics)
                .map(all -> all.get(spec.get("sensor")))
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
