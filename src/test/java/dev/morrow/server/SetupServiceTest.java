package dev.morrow.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.api.Grant;
import dev.morrow.api.Request;
import dev.morrow.api.Response;
import dev.morrow.api.Tokens;
import dev.morrow.input.http.Http;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.service.WorkerThreads;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plants and tokens made through the API of {@code serve}. */
class SetupServiceTest {
    private static final String PLANT = """
        {"name": "roof", "latitude": 41.9, "longitude": 12.5, "timezone": "Europe/Rome",
         "arrays": [{"kwp": 10, "tilt": 30, "azimuth": 180}], "model": {"trials": 1}}""";

    private final Clock clock = Clock.fixed(Instant.parse("2025-04-21T08:00:00Z"), ZoneOffset.UTC);
    private final Store store = new MemoryStore();
    private LocalService service;
    private String token = "";
    private Map<String, String> headers = Map.of("host", "localhost");

    @TempDir
    Path home;

    @TempDir
    Path elsewhere;

    @BeforeEach
    void start() {
        Plants.write(elsewhere, 20);
        serve(new Door(store, true, null), home);
    }

    private void serve(Door door, Path place) {
        Stream.ofNullable(service).forEach(LocalService::close);
        var options = new LocalService.Options(List.of(place), door, 7, Duration.ofMinutes(15), "");
        service = new LocalService(
                store,
                options,
                Map.of(),
                new Client("", "http://127.0.0.1:9", wait -> {}),
                new WorkerThreads(1),
                clock);
    }

    @AfterEach
    void stop() {
        service.close();
    }

    private Response ask(String method, String target, String body) {
        String[] parts = (target + "?").split("\\?", -1);
        Map<String, String> all = new HashMap<>(headers);
        all.put("authorization", "Bearer " + token);
        return service.api().handle(Request.of(method, "/v1/" + parts[0], parts[1], all, body));
    }

    private JsonNode ok(String method, String target, String body) {
        Response response = ask(method, target, body);
        assertThat(response.status()).as(response.body()).isIn(200, 201);
        return Json.parse(response.body(), JsonNode.class).orElseThrow();
    }

    private String sample(String file) throws IOException {
        return Files.readString(elsewhere.resolve(file));
    }

    private JsonNode endOfRun() throws InterruptedException {
        for (int wait = 0;
                wait < 1200
                        && !ok("GET", "plants", "")
                                .at("/plants/0/last_run/ended_at")
                                .isTextual();
                wait++) {
            service.poll();
            Thread.sleep(50);
        }
        return ok("GET", "plants", "").at("/plants/0");
    }

    @Test
    void aPlantIsCreatedFedForecastAndRemovedWithNothingLost() throws Exception {
        ok("POST", "plants", PLANT);
        assertThat(ask("POST", "plants", PLANT).status()).isEqualTo(409);
        ok("PUT", "plants/roof/files/power%2FApril%20(1).csv", sample("power.csv"));
        ok("PUT", "plants/roof/files/weather.csv", sample("weather.csv"));
        assertThat(ask("PUT", "plants/roof/files/weather.csv", "<html>").body())
                .contains("weather.csv: this is not a table");
        assertThat(ask(
                                "PUT",
                                "plants/roof/files/power/watts.csv",
                                sample("power.csv").replace("power_kw", "power (MW)"))
                        .body())
                .contains("the unit is likely kW");
        assertThat(endOfRun().at("/days/1/energy_kwh").asDouble()).isPositive();
        ok("POST", "plants/roof/readings", "{\"time\": \"2025-04-21T07:00Z\", \"power_kw\": 1}");

        ok("DELETE", "plants/roof", "");
        assertThat(ok("GET", "plants", "").get("plants")).isEmpty();
        assertThat(ask("GET", "plants/roof/forecast", "").status()).isEqualTo(404);
        assertThat(home.resolve("roof/.removed/2025-04-21T08-00-00.000Z/weather.csv"))
                .hasContent(sample("weather.csv"));
        assertThat(ask("POST", "plants", PLANT.replace("41.9", "48")).body()).contains("stood elsewhere");
        ok("POST", "plants", PLANT);
        assertThat(ok("GET", "plants/roof/files", "").get("files")).isEmpty();
        assertThat(ok("GET", "plants/roof/readings", "").get("readings")).isNotEmpty();
    }

    @Test
    void nothingThatIsSentNamesAnAddressOrLeavesTheFolder() throws IOException {
        for (String more : List.of(
                "\"pull\": {\"source\": \"evcc\", \"url\": \"http://127.0.0.1:9\"}",
                "\"power\": {\"file\": \"../x.csv\"}",
                "\"<<\": {\"pull\": 1}",
                "\"group\": \"a\\npull: 1\"")) {
            assertThat(ask("POST", "plants", "{" + more + "," + PLANT.substring(1))
                            .status())
                    .as(more)
                    .isEqualTo(400);
        }
        assertThat(ask("POST", "plants", PLANT.replace("roof", "../roof")).status())
                .isEqualTo(400);
        assertThat(home).isEmptyDirectory();
        ok("POST", "plants", PLANT);
        assertThat(ask("PUT", "plants/roof", PLANT.replace("roof", "other")).body())
                .contains("morrow rename");
        Files.createSymbolicLink(home.resolve("roof/power"), elsewhere);
        for (String file : List.of(
                "plant.yaml",
                "../power.csv",
                "power/../../x.csv",
                "weather%2F..%2F..%2Fx.csv",
                "weather/..\\x.csv",
                "/power.csv",
                "power/x.csv")) {
            assertThat(ask("PUT", "plants/roof/files/" + file, sample("power.csv"))
                            .status())
                    .as(file)
                    .isIn(400, 409);
        }
        assertThat(ask("DELETE", "plants/roof/files/power/power.csv", "").status())
                .isEqualTo(409);
        ok("DELETE", "plants/roof", "");
        assertThat(elsewhere.resolve("power.csv")).exists();
        assertThat(elsewhere.resolve("x.csv")).doesNotExist();
        assertThat(home.toFile().list()).containsExactly("roof");
    }

    @Test
    void aFolderThatHoldsSomethingElseIsNotTakenOver() {
        Plants.save(home.resolve("roof/power.csv"), "somebody's");
        assertThat(ask("POST", "plants", PLANT).body()).contains("other files");
        serve(new Door(store, true, null), elsewhere);
        assertThat(ask("POST", "plants", PLANT.replace("roof", "shed")).body()).contains("--new-plants");
    }

    @Test
    void aPreviewAsksAllItsQuestionsAndThenGivesTheFilesTotal() throws IOException {
        String export =
                sample("power.csv").replace("time,power_kw", "time,East,West").replaceAll("(?m)(,[\\d.]+)$", "$1$1");
        String wish =
                "{\"latitude\":41.9,\"longitude\":12.5,\"timezone\":\"Europe/Rome\",\"power\":%s,\"files\":[{\"name\":\"a.csv\",\"base64\":\""
                        + Base64.getEncoder().encodeToString(export.getBytes(UTF_8)) + "\"}]}";
        JsonNode questions = ok("POST", "previews", wish.formatted("{}")).get("questions");
        assertThat(questions.findValuesAsText("key")).containsExactly("column", "default_unit");
        assertThat(ok("POST", "previews", wish.formatted("{\"column\":\"East\"}"))
                        .at("/questions/0/choices")
                        .toString())
                .startsWith("[\"kW\",\"W\",");
        assertThat(questions.at("/0/choices").toString()).isEqualTo("[\"East\",\"West\"]");
        JsonNode preview = ok("POST", "previews", wish.formatted("{\"column\":[\"East\",\"West\"],\"unit\":\"kW\"}"));
        double kwh = sample("power.csv")
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(26)))
                .sum();
        assertThat(preview.at("/history/energy_kwh").asDouble()).isCloseTo(2 * kwh, within(0.01));
        assertThat(preview.at("/plant/arrays/0/kwp").asDouble()).isCloseTo(2 * Plants.ROME.kwp(), withinPercentage(25));
        ok("POST", "plants", preview.get("plant").toString());
        ok("PUT", "plants/my-plant/files/power.csv", export);
        assertThat(ok(
                                "POST",
                                "previews",
                                wish.formatted("{}").replace("12.5", "-112").replaceFirst(",.files.*", "}"))
                        .at("/notices/0/text")
                        .asText())
                .contains("hours from the sun");
    }

    @Test
    void anAnswerAboutOneFilesUnitLeavesAnothersAloneAndFilesThatClashAreNamed() throws IOException {
        Function<String, String> file =
                text -> "{\"base64\":\"" + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)) + "\"}";
        String wish =
                "{\"latitude\":41.9,\"longitude\":12.5,\"timezone\":\"Europe/Rome\",\"power\":{\"default_unit\":\"W\"},\"files\":[%s]}";
        String named = file.apply(sample("power.csv")),
                bare = file.apply(sample("power.csv").replace("power_kw", "production"));
        JsonNode both = ok("POST", "previews", wish.formatted(bare + "," + named));
        assertThat(both.at("/history/energy_kwh").asDouble())
                .isGreaterThan(100)
                .isEqualTo(ok("POST", "previews", wish.formatted(named))
                        .at("/history/energy_kwh")
                        .asDouble());
        assertThat(both.at("/notices/0/text").asText()).contains("not added up");
    }

    @Test
    void aSaveDoesNotUndoAnEditOfTheFileAndAHistoryMustFitTheSize() throws IOException {
        ok("POST", "plants", PLANT.replace("\"kwp\": 10", "\"kwp\": 10000"));
        assertThat(ask("PUT", "plants/roof/files/power.csv", sample("power.csv"))
                        .body())
                .contains("correct kwp");
        headers = Map.of(
                "host",
                "localhost",
                "if-match",
                ask("GET", "plants/roof", "").headers().get("etag"));
        Plants.append(home.resolve("roof/plant.yaml"), "export_limit_kw: 5\n");
        assertThat(ask("PUT", "plants/roof", PLANT).status()).isEqualTo(412);
    }

    @Test
    void anInvitationMakesTheFirstTokenAndNothingElse() {
        Door door = new Door(store, false, null);
        String code = door.invite().orElseThrow();
        token = code;
        serve(door, home);
        assertThat(ask("GET", "plants", "").status()).isEqualTo(401);
        String owner =
                ok("POST", "tokens", "{\"name\": \"owner\"}").get("token").asText();
        assertThat(ask("POST", "tokens", "{\"name\": \"again\"}").status()).isEqualTo(401);
        assertThat(new Door(store, false, null).invite()).isEmpty();

        token = owner;
        assertThat(ask("DELETE", "tokens/owner", "").status()).isEqualTo(409);
        token = ok("POST", "tokens", "{\"name\": \"home\", \"plants\": [\"roof\"]}")
                .get("token")
                .asText();
        assertThat(ask("POST", "tokens", "{\"name\": \"more\"}").status()).isEqualTo(403);
        assertThat(ask("POST", "plants", PLANT.replace("roof", "shed")).status())
                .isEqualTo(403);
        ok("POST", "plants", PLANT);
        List.of("owner", "home").forEach(new Tokens(store)::revoke);
        token = code;
        assertThat(ask("POST", "tokens", "{\"name\": \"again\"}").status()).isEqualTo(401);
    }

    @Test
    void onlyTheTrustedProxyNeedsNoTokenAndOnlyForItsOwnPages() throws IOException {
        serve(new Door(store, false, "127.0.0.2"), home);
        headers = Map.of(Door.PEER, "127.0.0.2", "host", "home.example", "origin", "https://home.example");
        ok("GET", "tokens", "");
        headers = Map.of(Door.PEER, "127.0.0.2", "host", "home.example", "origin", "https://other.example");
        assertThat(ask("GET", "tokens", "").status()).isEqualTo(401);
        try (LocalServer server =
                new LocalServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), service.api())) {
            String address = "http://127.0.0.1:" + server.port() + "/v1/tokens";
            assertThat(Http.send(address, Map.of("Morrow-Peer", "127.0.0.2"), null, Duration.ofSeconds(30))
                            .status())
                    .isEqualTo(401);
        }
    }

    @Test
    void aReaderIsNotToldTheServersFolders() throws Exception {
        ok("POST", "plants", PLANT);
        Plants.save(home.resolve("roof/power.csv"), "<html>");
        assertThat(endOfRun().get("alerts").toString()).contains(home.toString());
        token = new Tokens(store).create("guest", new Grant(true, List.of(), false), clock.instant());
        assertThat(ask("GET", "plants", "").body())
                .contains("failed: roof/power.csv")
                .doesNotContain(home.toString());
    }
}
