package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.plant.Step;
import dev.morrow.service.RunState;
import dev.morrow.service.Service;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A plant whose files have ten days, and its route for readings. */
abstract class ReadingRoutesCase {
    static final String DAY = "2025-05-11";

    final Store store = new MemoryStore();
    final List<RunState> started = new CopyOnWriteArrayList<>();
    Instant now = Instant.parse("2025-05-13T12:00:00Z");

    @TempDir
    Path folder;

    @BeforeEach
    void writePlant() {
        Plants.write(folder, Plants.ROME, Step.QUARTER, LocalDate.parse("2025-05-01"), 10);
    }

    Response call(String method, String query, byte[] body) {
        return new Api(
                        store,
                        new Service(store, folder).plants(),
                        new QueueingHost(Grant.EVERYTHING, started),
                        Clock.fixed(now, ZoneOffset.UTC))
                .handle(Request.of(method, "/v1/plants/roof/readings", query, Map.of(), "")
                        .with(body));
    }

    String post(String body) {
        Response response = call("POST", "", body.getBytes(UTF_8));
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        return response.body().replaceAll("\\s", "");
    }

    static String one(Instant time, String column, double value) {
        return "{\"time\": \"" + time + "\", \"" + column + "\": " + value + "}";
    }

    List<String> rows(String from, String to) {
        return call("GET", "format=csv&from=" + from + "&to=" + to, new byte[0])
                .body()
                .lines()
                .skip(1)
                .toList();
    }

    double kwh(String from, String to) {
        List<String[]> rows =
                rows(from, to).stream().map(row -> row.split(",", -1)).toList();
        long seconds = Duration.between(OffsetDateTime.parse(rows.get(0)[0]), OffsetDateTime.parse(rows.get(1)[0]))
                .toSeconds();
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).sum() * (double) seconds / 3600;
    }

    static String hours(
            String column, int fromHour, int toHour, int shiftSeconds, String more, IntToDoubleFunction value) {
        return IntStream.range(12 * fromHour, 12 * toHour)
                .mapToObj(i -> one(
                                Instant.parse(DAY + "T00:00:00Z").plusSeconds(300L * i + shiftSeconds),
                                column,
                                value.applyAsDouble(i))
                        .replace("}", more + "}"))
                .toList()
                .toString();
    }
}
