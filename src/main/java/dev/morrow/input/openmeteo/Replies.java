package dev.morrow.input.openmeteo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.WeatherFile;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import dev.morrow.store.Gzip;
import dev.morrow.store.Json;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The live forecasts fetched on one local day, in order. They exist nowhere else, so they are only ever added to.
 */
record Replies(List<Reply> replies) {
    static final Replies NONE = new Replies(List.of());

    /** @param gzipped the JSON as it came, less the days that no forecast reaches; empty if it equals the one before */
    record Reply(Instant fetchedAt, byte[] gzipped) {}

    Replies with(Instant fetchedAt, byte[] json) {
        if (replies.stream().anyMatch(reply -> !reply.fetchedAt.isBefore(fetchedAt))) {
            return this;
        }
        // The server's own timing is all that differs between two replies from one model run.
        byte[] gzipped = Gzip.pack(new String(json, UTF_8).replaceFirst("\"generationtime_ms\":[^,]*,", ""));
        boolean repeated = !replies.isEmpty() && Arrays.equals(gzipped, body(replies.size() - 1));
        return new Replies(Stream.concat(
                        replies.stream(), Stream.of(new Reply(fetchedAt, repeated ? new byte[0] : gzipped)))
                .toList());
    }

    static byte[] firstDays(byte[] reply, int days) {
        JsonNode whole = Json.parse(new String(reply, UTF_8), JsonNode.class)
                .orElseThrow(() -> new Outage(Outage.Scope.MODEL, "its answer is not JSON"));
        for (JsonNode column : whole.path("hourly")) {
            while (column instanceof ArrayNode hours && hours.size() > 24 * days) {
                hours.remove(hours.size() - 1);
            }
        }
        return Json.bytes(whole);
    }

    /** For each deadline, the last reply fetched by then. */
    List<WeatherLayer> standingAt(List<Instant> deadlines, List<String> extra) {
        return deadlines.stream()
                .map(deadline -> (int) replies.stream()
                                .filter(reply -> !reply.fetchedAt.isAfter(deadline))
                                .count()
                        - 1)
                .filter(index -> index >= 0)
                .distinct()
                .sorted()
                .flatMap(index ->
                        layers(body(index), extra).stream().map(layer -> issuedAt(layer, replies.get(index).fetchedAt)))
                .toList();
    }

    private byte[] body(int index) {
        return replies.get(index).gzipped.length > 0 ? replies.get(index).gzipped : body(index - 1);
    }

    static List<WeatherLayer> layers(byte[] reply, List<String> extra) {
        try {
            return WeatherFile.readAny(InputFile.of("the reply", reply), ReadOptions.NONE, extra)
                    .layers();
        } catch (BadInputException e) {
            throw new Outage(Outage.Scope.MODEL, "its answer cannot be used: " + e.getMessage());
        }
    }

    /** A second earlier, so that a forecast made at the instant of the fetch sees it. */
    private static WeatherLayer issuedAt(WeatherLayer layer, Instant fetchedAt) {
        Series grid = layer.columns().values().stream().findFirst().orElse(Series.EMPTY);
        double[] issued = new double[grid.values().length];
        Arrays.fill(issued, (double) fetchedAt.getEpochSecond() - 1);
        return new WeatherLayer(layer.columns(), new Series(grid.origin(), grid.stepSeconds(), issued), false);
    }
}
