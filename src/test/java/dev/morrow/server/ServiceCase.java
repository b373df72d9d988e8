package dev.morrow.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.api.Api;
import dev.morrow.api.Grant;
import dev.morrow.api.Host;
import dev.morrow.api.QueueingHost;
import dev.morrow.api.Request;
import dev.morrow.api.Response;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import dev.morrow.service.FolderPlants;
import dev.morrow.service.RunState;
import dev.morrow.service.RunSteps;
import dev.morrow.service.Runs;
import dev.morrow.service.Service;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two plants of one group under a service, around a gate at noon. Their files have power up to the end of day 19. */
abstract class ServiceCase {
    static final String HALF =
            "{\"start\":\"2025-04-22T08:00\",\"end\":\"2025-04-22T14:00\",\"cause\":\"maintenance\",\"available_pct\":50}";
    static final String CAP = "{\"start\":\"2025-04-22T00:00\",\"cause\":\"grid\",\"limit_kw\":0.2}";

    Store store = new MemoryStore();
    final List<RunState> started = new ArrayList<>();
    Instant now = Scenario.at(20, "10:00");
    final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    Grant grant = Grant.EVERYTHING;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        List.of("east", "west").forEach(name -> write(name, 20));
        run("east", "west");
    }

    void write(String name, int days) {
        Plant plant = new Plant(name, 41.9, 12.5, Plants.ROME.timezone(), null, Plants.ROME.arrays());
        Plants.append(
                Plants.write(folder.resolve(name), plant, Step.HOUR, Plants.FIRST, days)
                        .resolve("plant.yaml"),
                "group: hills\nmodel: {trials: 1, issue_time: '12:00'}");
    }

    FolderPlants plants() {
        return new Service(store, folder).plants();
    }

    void run(String... names) {
        try (LocalRunner runner = new LocalRunner(1, Progress.SILENT)) {
            for (String name : names) {
                new RunSteps(store, plants(), Client.of(Map.of()), new RunSteps.Policy(7, 1), clock)
                        .follow(
                                new Runs(store)
                                        .request(name, "test", UUID.randomUUID().toString(), now, false, now),
                                runner);
            }
        }
    }

    Response ask(String method, String target, String body) {
        Host host = new QueueingHost(grant, started);
        String[] parts = ((target.startsWith("/") ? "" : "/v1/") + target + "?").split("\\?", -1);
        return new Api(store, plants(), host, clock).handle(Request.of(method, parts[0], parts[1], Map.of(), body));
    }

    JsonNode json(String method, String target, String body) throws IOException {
        Response response = ask(method, target, body);
        assertThat(response.status()).as(response.body()).isIn(200, 201);
        return new ObjectMapper().readTree(response.body());
    }

    JsonNode get(String target) throws IOException {
        return json("GET", target, "");
    }
}
