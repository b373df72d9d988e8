package dev.morrow.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.LocalS3;
import dev.morrow.Plants;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.service.RunState;
import dev.morrow.service.RunSteps;
import dev.morrow.service.Runs;
import dev.morrow.service.StoredPlants;
import dev.morrow.store.Digest;
import dev.morrow.store.S3Store;
import dev.morrow.store.Store;
import io.quarkus.test.junit.QuarkusTestProfile;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Sends a function its sample event, with a run on S3Proxy brought to the point where the event fits. */
abstract class FunctionCase {
    Store store;
    RunSteps runSteps;
    RunState state;

    /** A profile is the function of its class's name. */
    abstract static class Export implements QuarkusTestProfile {
        @Override
        public Map<String, String> getConfigOverrides() {
            String name = getClass().getEnclosingClass().getSimpleName().replace("Test", "");
            return Map.of(
                    "quarkus.funqy.export",
                    Character.toLowerCase(name.charAt(0)) + name.substring(1),
                    "quarkus.lambda.mock-event-server.test-port",
                    "0",
                    "morrow.cloud.bucket",
                    "morrow/" + name,
                    "morrow.cloud.endpoint",
                    endpoint(),
                    "morrow.cloud.queue",
                    endpoint() + "/queue",
                    "morrow.cloud.state-machine",
                    "arn:aws:states:us-east-1:123456789012:stateMachine:morrow",
                    "morrow.cloud.admin-token-sha256",
                    Digest.of("sample-token".getBytes(UTF_8)));
        }

        /** Each profile has a class loader of its own, and one S3Proxy serves them all. */
        private static String endpoint() {
            if (System.getProperty("local.s3") == null) {
                System.setProperty("local.s3", LocalS3.endpoint().toString());
            }
            return System.getProperty("local.s3");
        }
    }

    @BeforeEach
    void uploadPlant(@TempDir Path folder) throws IOException {
        var config = ConfigProvider.getConfig();
        store = new S3Store(
                "s3://" + config.getValue("morrow.cloud.bucket", String.class),
                URI.create(config.getValue("morrow.cloud.endpoint", String.class)));
        Plants.append(Plants.write(folder, 20).resolve("plant.yaml"), "model: {trials: 2}");
        for (String file : List.of("plant.yaml", "power.csv", "weather.csv")) {
            store.write("plants/roof/" + file, Files.readAllBytes(folder.resolve(file)), null);
        }
        runSteps = new RunSteps(
                store,
                new StoredPlants(store),
                Client.of(System.getenv()),
                new RunSteps.Policy(7, 1),
                Clock.systemUTC());
        state = new Runs(store).request("roof", "test", "test", Instant.EPOCH, false, Instant.now());
    }

    void prepare() {
        state = runSteps.prepare(state);
    }

    void train() {
        prepare();
        for (int trial : state.round().trials()) {
            runSteps.steps().trainTrial(state.round().job(), trial);
            runSteps.steps().validateMask(state.round().job(), trial);
        }
    }

    void aggregate() {
        train();
        state = runSteps.aggregateEnsemble(state);
    }

    /** The sample names a run and a model, which must be those of this test. */
    ValidatableResponse send(String sample) throws IOException {
        String event = Files.readString(Path.of("events", sample + ".json"))
                .replace("20250510T180000-0a1b2c3d", state.run())
                .replace(
                        "standard-2025-05-11-0123456789abcdef",
                        state.round() == null ? "" : state.round().job().model());
        return RestAssured.given()
                .contentType("application/json")
                .body(event)
                .post()
                .then();
    }
}
