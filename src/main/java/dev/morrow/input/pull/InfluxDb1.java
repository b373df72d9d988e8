package dev.morrow.input.pull;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.config.PullSpec;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One field of a measurement, by InfluxQL. */
record InfluxDb1(PullSpec spec, Endpoint endpoint) {
    record Reply(List<Result> results) {
        Reply {
            requireNonNull(results);
        }
    }

    record Result(@Nullable String error, @Nullable List<Rows> series, boolean partial) {}

    /** @param partial set where the server's limit on rows has cut the series short */
    record Rows(@Nullable Map<String, String> tags, List<List<@Nullable Double>> values, boolean partial) {}

    Adapter.Page fetch(String field, boolean counter, Instant from, Instant to) {
        String query = "SELECT " + InfluxWindows.function(counter) + "(" + quoted(field, '"')
                + ") FROM " + quoted(spec.get("measurement"), '"')
                + " WHERE time >= '" + from + "' AND time < '" + to + "'"
                + spec.tags().entrySet().stream()
                        .map(tag -> " AND " + quoted(tag.getKey(), '"') + " = " + quoted(tag.getValue(), '\''))
                        .collect(Collectors.joining())
                + " GROUP BY time(" + InfluxWindows.WINDOW.toMinutes() + "m), * fill(none)";
        String reply = endpoint.call(
                "/query",
                Map.of("db", spec.get("database"), "epoch", "s", "q", query),
                endpoint.secret().isEmpty() ? Map.of() : Map.of("Authorization", "Basic " + endpoint.basicLogin()),
                null);
        InfluxWindows windows = new InfluxWindows(spec, endpoint, counter);
        boolean cutShort = false;
        for (Result result : endpoint.json(reply, Reply.class).results) {
            if (result.error != null) {
                throw endpoint.failure("it answered: " + result.error);
            }
            for (Rows rows : requireNonNullElse(result.series, List.<Rows>of())) {
                cutShort |= result.partial || rows.partial;
                for (List<@Nullable Double> row : rows.values) {
                    Double value = row.get(1);
                    if (value != null) {
                        windows.add(
                                requireNonNull(row.get(0)).longValue(), value, requireNonNullElse(rows.tags, Map.of()));
                    }
                }
            }
        }
        return new Adapter.Page(windows.readings(), cutShort);
    }

    private static String quoted(String text, char quote) {
        return quote
                + text.replace("\\", "\\\\")
                        .replace(String.valueOf(quote), "\\" + quote)
                        .replace("\n", "\\n")
                + quote;
    }
}
