package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.Plants;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.report.ForecastFormat;
import dev.morrow.service.RunState;
import dev.morrow.service.RunSteps;
import dev.morrow.service.Runs;
import dev.morrow.service.StoredPlants;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Every answer here is also held to docs/openapi.yaml: its status, its media type, and each field of its body. */
class ApiTest implements Host {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2025-05-11T06:00:00Z"), ZoneOffset.UTC);
    private static final Store STORE = new MemoryStore();
    private static JsonNode spec;
    private static String admin;

    private final Api api = new Api(STORE, new StoredPlants(STORE), this, CLOCK);

    @BeforeAll
    static void uploadAndRun(@TempDir Path folder) throws IOException {
        spec = new ObjectMapper().valueToTree(new Yaml().load(Files.readString(Path.of("docs/openapi.yaml"))));
        Plants.append(Plants.write(folder, 40).resolve("plant.yaml"), "model: {trials: 2}");
        for (String file : List.of("plant.yaml", "power.csv", "weather.csv")) {
            STORE.write("plants/roof/" + file, Files.readAllBytes(folder.resolve(file)), null);
            // A plant.yaml that claims another plant's name must not reach that plant's models.
            STORE.write("plants/thief/" + file, Files.readAllBytes(folder.resolve(file)), null);
        }
        for (String plant : List.of("roof", "thief")) {
            new ApiTest()
                    .start(new Runs(STORE).request(plant, "upload", "upload", CLOCK.instant(), false, CLOCK.instant()));
        }
        admin = new Tokens(STORE).create("admin", Grant.EVERYTHING, CLOCK.instant());
    }

    @Override
    public Optional<Grant> grant(String token, Request request) {
        return new Tokens(STORE).verify(token);
    }

    @Override
    public Duration refreshEvery() {
        return Duration.ofMinutes(15);
    }

    @Override
    public void start(RunState run) {
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            new RunSteps(STORE, new StoredPlants(STORE), Client.of(System.getenv()), new RunSteps.Policy(7, 1), CLOCK)
                    .follow(run, runner);
        }
    }

    @Override
    public Optional<URI> uploadAddress(String key, Long bytes, Duration life) {
        return Optional.of(URI.create("http://127.0.0.1/" + key));
    }

    private Response call(String token, String method, String target, String body, String... header)
            throws IOException {
        String[] parts = (target + "?").split("\\?", -1);
        Map<String, String> headers = header.length == 0
                ? Map.of("Authorization", "Bearer " + token)
                : Map.of("Authorization", "Bearer " + token, header[0], header[1]);
        Response response = api.handle(Request.of(method, parts[0], parts[1], headers, body));
        for (Route route : api.routes()) {
            if (route.method().equals(method)
                    && route.pattern().matcher(parts[0]).matches()
                    && response.status() != 304) {
                JsonNode responses = spec.get("paths")
                        .get(route.template())
                        .get(method.toLowerCase(Locale.ROOT))
                        .get("responses");
                JsonNode content = resolved(
                                responses.get(response.status() >= 400 ? "default" : "" + response.status()))
                        .get("content")
                        .get(response.headers().get("content-type").split(";", -1)[0]);
                if (response.headers().get("content-type").contains("json")) {
                    assertThat(mismatches(json(response), content.get("schema"), ""))
                            .as(target)
                            .isEmpty();
                }
            }
        }
        return response;
    }

    @Test
    void theMarketsRoutesAnswerAsTheyAreDescribed() throws IOException {
        String event = "{\"start\":\"2025-07-01T08:00\",\"cause\":\"grid\",\"limit_kw\":1}";
        String id = json(call(admin, "POST", "/v1/plants/roof/events", event))
                .get("id")
                .asText();
        assertThat(json(call(admin, "POST", "/v1/plants/roof/events", "[" + event + "]"))
                        .at("/events/0/id")
                        .asText())
                .isEqualTo(id);
        assertThat(get("/roof/events?format=csv").body())
                .contains("\n2025-07-01T08:00:00+02:00,,grid,1,,2025-05-11T08:00:00+02:00\n");
        assertThat(call(admin, "POST", "/v1/plants/roof/events", event.replace("limit_kw", "limit"))
                        .status())
                .isEqualTo(400);
        assertThat(call(admin, "DELETE", "/v1/plants/roof/events/" + id, "").status())
                .isEqualTo(200);
        assertThat(json(get("/roof/events")).get("events")).isEmpty();
        assertThat(json(get("/roof/schedule?fallback=true&quantile=25")).get("intervals"))
                .hasSize(24);
        assertThat(get("/roof/schedule?short_cost=60").status()).isEqualTo(400);
        assertThat(get("/roof/settlement?from=2025-05-12").body()).contains("prices.csv");
        assertThat(get("/roof/scores?from=2025-05-10").status()).isEqualTo(200);
        assertThat(json(call(admin, "GET", "/v1/portfolio/forecast?kind=day-ahead", ""))
                        .get("missing")
                        .has("thief"))
                .isTrue();
    }

    @Test
    void theRoutesOfSetUpAnswerAsTheyAreDescribed() throws IOException {
        String place = "{\"latitude\":42,\"longitude\":12,\"timezone\":\"UTC\"";
        byte[] power = STORE.read("plants/roof/power.csv").orElseThrow().bytes();
        for (String export : List.of(new String(power, UTF_8), new String(power, UTF_8).replace("power_kw", "value"))) {
            String files =
                    ",\"files\":[{\"base64\":\"" + Base64.getEncoder().encodeToString(export.getBytes(UTF_8)) + "\"}]}";
            assertThat(call(admin, "POST", "/v1/previews", place + files).status())
                    .isEqualTo(200);
        }
        String plant = place + ",\"name\":\"new\",\"arrays\":[{\"kwp\":9,\"tilt\":9,\"azimuth\":99}]}";
        for (List<String> request : List.of(
                List.of("GET", "places?name=1+2", ""),
                List.of("POST", "plants", plant),
                List.of("PUT", "plants/new", plant.replace("99", "98")),
                List.of("GET", "plants/new", ""),
                List.of("PUT", "plants/new/files/power/a.csv", new String(power, UTF_8)),
                List.of("PUT", "plants/new/files/power/b.csv", new String(power, UTF_8)),
                List.of("GET", "plants/new/files", ""),
                List.of("DELETE", "plants/new/files/power/a.csv", ""),
                List.of("DELETE", "plants/new", ""),
                List.of("POST", "tokens", "{\"name\":\"brief\"}"),
                List.of("GET", "tokens", ""),
                List.of("DELETE", "tokens/brief", ""))) {
            Response answer = call(admin, request.get(0), "/v1/" + request.get(1), request.get(2));
            assertThat(answer.status()).as(answer.body()).isIn(200, 201);
        }
        assertThat(STORE.list("plants/new/")).isEmpty();
    }

    @Test
    void theEnergyOfASpanAgreesWithTheForecastAndRefusesWhatItDoesNotCover() throws IOException {
        JsonNode forecast = json(get("/roof/forecast"));
        for (String whose : List.of("plants/roof", "portfolio")) {
            JsonNode tomorrow = json(call(admin, "GET", "/v1/" + whose + "/energy?from=2025-05-12", ""));
            for (String field : List.of("/energy_kwh", "/quantiles/p10", "/quantiles/p90")) {
                assertThat(tomorrow.at(field).asDouble())
                        .isPositive()
                        .isCloseTo(forecast.at("/days/1" + field).asDouble(), within(1e-3));
            }
        }
        assertThat(json(get("/roof/energy")).get("energy_kwh").asDouble())
                .isCloseTo(forecast.at("/today/remaining_kwh").asDouble(), within(1e-3));
        assertThat(json(get("/roof/energy?to=17:00&quantiles=20")).get("to").asText())
                .isEqualTo("2025-05-11T17:00:00+02:00");
        assertThat(get("/roof/energy?to=2025-06-30").body()).contains("404", "up to 2025-05-18T00:00");
        assertThat(get("/roof/energy?from=now&to=07:00").status()).isEqualTo(400);
        assertThat(json(get("/roof/energy?to=07:00")).at("/quantiles/p90").toString())
                .isEqualTo("0");
        assertThat(json(get("/roof/energy?from=2025-05-13T10:00&to=24:00"))
                        .get("to")
                        .asText())
                .startsWith("2025-05-14T00:00");
    }

    private Response get(String target) throws IOException {
        return call(admin, "GET", "/v1/plants" + target, "");
    }

    private static JsonNode json(Response response) throws IOException {
        return new ObjectMapper().readTree(response.body());
    }

    private static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? resolved(spec.at(node.get("$ref").asText().substring(1))) : node;
    }

    private static Map<String, JsonNode> properties(JsonNode schema) {
        Map<String, JsonNode> all = new TreeMap<>();
        schema.path("properties").properties().forEach(field -> all.put(field.getKey(), field.getValue()));
        schema.path("allOf").forEach(part -> all.putAll(properties(resolved(part))));
        return all;
    }

    private static List<String> mismatches(JsonNode value, JsonNode reference, String at) {
        JsonNode schema = resolved(reference);
        List<String> found = new ArrayList<>();
        if (schema.asBoolean()) {
            return found;
        }
        if (schema.has("oneOf")) {
            return schema.get("oneOf")
                    .valueStream()
                    .map(one -> mismatches(value, one, at))
                    .min(Comparator.comparingInt(List::size))
                    .orElseThrow();
        }
        String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
        if (!schema.path("type").toString().contains(type)) {
            return List.of(at + " is " + type, "and so no more is checked");
        }
        Map<String, JsonNode> fields = properties(schema);
        fields.keySet().stream()
                .filter(name -> value.isObject() && !value.has(name))
                .filter(name -> !fields.get(name).has("x-only-with"))
                .forEach(name -> found.add(at + " lacks " + name));
        value.properties()
                .forEach(field -> found.addAll(mismatches(
                        field.getValue(),
                        fields.getOrDefault(field.getKey(), schema.path("additionalProperties")),
                        at + "/" + field.getKey())));
        if (value.isArray()) {
            value.forEach(item -> found.addAll(mismatches(item, schema.get("items"), at + "/*")));
        }
        return found;
    }

    @Test
    void theTotalOfOnePlantIsItsOwnForecast() throws IOException {
        JsonNode total = json(call(admin, "GET", "/v1/portfolio/forecast?days=2", ""));
        JsonNode own = json(get("/roof/forecast?days=2"));
        for (String field : List.of("/days/1/energy_kwh", "/days/1/quantiles/p10", "/intervals/36/quantiles/p90")) {
            assertThat(total.at(field).asDouble())
                    .isPositive()
                    .isCloseTo(own.at(field).asDouble(), within(0.001));
        }
        assertThat(total.get("missing").has("thief")).isTrue();
        assertThat(call(admin, "GET", "/metrics", "").body())
                .contains("morrow_plant_last_run_failed{plant=\"thief\"} 1");
    }

    @Test
    void afterMidnightTheForecastStartsOnTheNewDay() throws IOException {
        Api later = new Api(STORE, new StoredPlants(STORE), this, Clock.offset(CLOCK, Duration.ofDays(1)));
        for (String path : List.of("/v1/plants", "/v1/plants/roof/forecast")) {
            Response response =
                    later.handle(Request.of("GET", path, "", Map.of("Authorization", "Bearer " + admin), ""));
            assertThat(json(response).findValue("date").asText()).isEqualTo("2025-05-12");
        }
    }

    @Test
    void givesTheDayAheadForecastOnRequestAndSaysWhenAForecastHasGrownOld() throws IOException {
        JsonNode tomorrow = json(get("/roof/forecast?kind=day-ahead"));
        assertThat(tomorrow.findValuesAsText("date")).containsExactly("2025-05-12");
        assertThat(tomorrow.get("warnings").toString()).contains("may still change");
        assertThat(Instant.parse(tomorrow.get("readings_until").asText()))
                .isBetween(Instant.parse("2025-05-10T22:00:00Z"), CLOCK.instant());
        assertThat(get("/roof/forecast?kind=day-ahead&from=2025-05-11").status())
                .as("no run before it began")
                .isEqualTo(404);
        assertThat(json(get("/roof/forecast?days=2")).get("warnings")).isEmpty();
        JsonNode week = json(get("/roof/forecast?explain=true"));
        assertThat(week.get("notices").findValuesAsText("kind")).containsExactly("band-too-narrow");
        assertThat(week.at("/notices/0/text")).isEqualTo(week.at("/warnings/0"));
        assertThat(week.at("/days/1/layers/same_day").asDouble())
                .isPositive()
                .isEqualTo(week.at("/days/1/energy_kwh").asDouble());
        Api later = new Api(STORE, new StoredPlants(STORE), this, Clock.offset(CLOCK, Duration.ofDays(60)));
        assertThat(later.handle(Request.of(
                                "GET", "/v1/plants/roof/forecast", "", Map.of("Authorization", "Bearer " + admin), ""))
                        .body())
                .contains("this forecast is old", "the readings are old");
    }

    @Test
    void whatIsDamagedOfOnePlantHidesNoOther() throws IOException {
        for (String key : STORE.list("runs/thief/")) {
            Store.Entry sound = STORE.read(key).orElseThrow();
            for (String damage : List.of("{", "{\"format\":99,")) {
                STORE.write(
                        key,
                        damage.getBytes(UTF_8),
                        STORE.read(key).orElseThrow().version());
                assertThat(json(get("")).findValuesAsText("name")).containsExactly("roof", "thief");
                assertThat(get("/thief/runs").status()).isEqualTo(200);
            }
            STORE.write(key, sound.bytes(), STORE.read(key).orElseThrow().version());
        }
    }

    @Test
    void solcastsClientsAndBatcontrolReadWithAReadOnlyKeyInTheUrl() throws IOException {
        String key = "?format=json&api_key="
                + new Tokens(STORE).create("predbat", new Grant(true, List.of("roof"), false), CLOCK.instant());
        JsonNode sites = json(call("", "GET", "/solcast/rooftop_sites" + key, ""));
        assertThat(sites.findValuesAsText("resource_id")).containsExactly("roof");
        assertThat(sites.get("total_records").asInt()).isEqualTo(1);
        JsonNode periods = json(call("", "GET", "/solcast/rooftop_sites/roof/forecasts" + key + "&hours=16", ""))
                .get("forecasts");
        assertThat(periods).hasSize(32);
        assertThat(periods.get(0).get("period_end").asText()).isEqualTo("2025-05-11T06:30:00.0000000Z");
        assertThat(periods.findValues("pv_estimate").stream()
                        .mapToDouble(kw -> kw.asDouble() / 2)
                        .sum())
                .isCloseTo(
                        json(get("/roof/forecast")).at("/today/remaining_kwh").asDouble(), within(1e-3));
        assertThat(json(call("", "GET", "/solcast/rooftop_sites/roof/forecasts" + key + "&hours=999", ""))
                        .get("forecasts"))
                .hasSize(7 * 48 - 16);
        assertThat(json(call("", "GET", "/solcast/rooftop_sites/roof/estimated_actuals" + key, ""))
                        .get("estimated_actuals"))
                .hasSize(7 * 48);
        assertThat(json(call("", "GET", "/batcontrol/roof" + key, "")).get("rates"))
                .hasSize(7 * 96);

        String other = new Tokens(STORE).create("other", new Grant(true, List.of("thief"), false), CLOCK.instant());
        assertThat(json(call("", "GET", "/solcast/rooftop_sites?api_key=" + other, ""))
                        .get("sites"))
                .isEmpty();
        assertThat(call("", "GET", "/v1/plants/roof/forecast" + key, "").status())
                .as("not on other routes")
                .isEqualTo(401);
        Response refused = call("", "GET", "/solcast/rooftop_sites?api_key=" + admin, "");
        assertThat(refused.status()).isEqualTo(403);
        assertThat(refused.body()).contains("read-only").doesNotContain(admin);
    }

    @Test
    void aSendOnlyTokenCanDoNothingElse() throws IOException {
        String logger = new Tokens(STORE).create("logger", new Grant(false, List.of("roof"), true), CLOCK.instant());
        for (Route route : api.routes()) {
            assertThat(call(
                                    logger,
                                    route.method(),
                                    route.template().replace("{plant}", "roof"),
                                    "{\"time\": \"2025-05-10T23:00Z\", \"power_kw\": 0}")
                            .status())
                    .as(route.template())
                    .isEqualTo(route.access() == Route.Access.SEND ? 200 : 403);
        }
        assertThat(call(logger, "POST", "/v1/plants/thief/readings", "").status())
                .isEqualTo(403);
        assertThat(json(get("/roof/readings?from=2025-05-10&to=2025-05-10")).get("readings"))
                .hasSize(24);
        assertThat(json(get("/roof/days")).at("/days/5/measured_kwh").asDouble())
                .isPositive();
    }

    @Test
    void aMistypedStudyStartsNothing() throws IOException {
        for (String body : List.of("{\"stduy\": \"size\"}", "{\"full\": true}")) {
            assertThat(call(admin, "POST", "/v1/plants/roof/runs", body).status())
                    .isEqualTo(400);
        }
    }

    @Test
    void theRoutesAreThoseDescribed() {
        Set<String> described = new TreeSet<>();
        spec.get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().stream()
                        .filter(operation -> !operation.getKey().equals("parameters"))
                        .forEach(operation -> described.add(operation.getKey().toUpperCase(Locale.ROOT) + " "
                                + path.getKey()
                                + operation
                                        .getValue()
                                        .path("parameters")
                                        .valueStream()
                                        .map(parameter ->
                                                resolved(parameter).get("name").asText())
                                        .toList())));
        assertThat(api.routes().stream().map(route -> route.method() + " " + route.template() + route.parameters()))
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void everyRouteNeedsATokenThatCoversIt() throws IOException {
        String guest = new Tokens(STORE).create("guest", new Grant(true, List.of("thief"), false), CLOCK.instant());
        // One plant is broken, there are no prices, and no gate has passed.
        Map<String, Integer> unanswerable = Map.of(
                "POST /v1/plants",
                400,
                "GET /v1/places",
                400,
                "POST /v1/previews",
                400,
                "POST /v1/tokens",
                400,
                "DELETE /v1/tokens/{name}",
                404,
                "GET /v1/portfolio/schedule",
                409,
                "GET /v1/portfolio/settlement",
                404,
                "GET /v1/portfolio/scores",
                404,
                "GET /v1/portfolio/losses",
                409);
        for (Route route : api.routes()) {
            String path = route.template().replace("{plant}", "roof");
            for (String wrong : List.of("", "morrow_admin_" + "0".repeat(64), admin + "0")) {
                assertThat(call(wrong, route.method(), path, "").status()).isEqualTo(401);
            }
            assertThat(call(guest, route.method(), path, "").body()).doesNotContain("\"roof\"", "power_kw");
            assertThat(call(admin, route.method(), route.template().replace("{plant}", "..%2Froof"), "")
                            .status())
                    .isEqualTo(
                            route.template().contains("{plant}")
                                    ? 404
                                    : unanswerable.getOrDefault(route.method() + " " + route.template(), 200));
        }
        assertThat(call(guest, "POST", "/v1/plants/thief/runs", "").status()).isEqualTo(403);
        assertThat(new String(STORE.read("tokens/guest.json").orElseThrow().bytes(), UTF_8))
                .doesNotContain(guest.substring(20));
        new Tokens(STORE).revoke("guest");
        assertThat(call(guest, "GET", "/v1/plants", "").status()).isEqualTo(401);
    }

    @Test
    void servesForecastsByDayStepAndFormatWithAnEtag() throws IOException {
        Response latest = get("/roof/forecast");
        assertThat(json(latest).get("days")).hasSize(7);
        assertThat(call(
                        admin,
                        "GET",
                        "/v1/plants/roof/forecast",
                        "",
                        "If-None-Match",
                        latest.headers().get("etag")))
                .extracting(Response::status, Response::body)
                .containsExactly(304, "");
        assertThat(get("/roof/forecast?from=2025-05-12&days=1&step=15m&format=csv&quantiles=5,95")
                        .body())
                .startsWith("time,power_kw,p5,p95\n2025-05-12T00:00")
                .hasLineCount(97);
        for (ForecastFormat format : ForecastFormat.values()) {
            assertThat(get("/roof/forecast?format=" + format).headers().get("etag"))
                    .isNotNull();
        }
        assertThat(get("/roof/forecast?from=2025-01-01").status()).isEqualTo(404);
        assertThat(get("/roof/forecast?stepp=1h").body()).contains("Write step");
        assertThat(get("/roof/forecast?days=0").status()).isEqualTo(400);
        assertThat(call(admin, "DELETE", "/v1/plants/roof/forecast", "").headers())
                .containsEntry("allow", "GET");
    }

    @Test
    void aRepeatedParameterIsAListOrRefused() throws IOException {
        assertThat(get("/roof/forecast?format=csv&quantiles=10&quantiles=90").body())
                .startsWith("time,power_kw,p10,p90\n");
        assertThat(get("/roof/forecast?days=1&days=2").status()).isEqualTo(400);
    }

    @Test
    void theLargestForecastFitsTheAnswerOfALambdaFunction() throws IOException {
        Response largest = get("/roof/forecast?step=15m&quantiles=1..99,1.25..22");
        assertThat(json(largest).get("days")).hasSize(7);
        // With room for an eighth day, and for the longer numbers of a large plant.
        assertThat(Json.bytes(largest.body())).hasSizeLessThan(6_000_000 / 2);
        assertThat(get("/roof/forecast?quantiles=1..99,1.25..23").body()).contains("121 levels");
    }

    @Test
    void servesPlantsScoresModelAndTheReasonForAFailure() throws IOException {
        assertThat(json(get("")).findValuesAsText("name")).containsExactly("roof", "thief");
        assertThat(json(get("/roof/scores")).get("days")).hasSize(30);
        assertThat(json(get("/roof/model")).at("/mask/trials")).hasSize(2);
        assertThat(json(get("/thief/runs")).at("/runs/0/status").asText()).isEqualTo("failed");
        assertThat(get("/thief/forecast").body()).contains("the name is roof");
    }

    @Test
    void retrainsRunsStudiesAndGivesUploadAddresses() throws IOException {
        for (String wish : List.of("", "{\"study\": \"scaling\"}")) {
            Response accepted = call(admin, "POST", "/v1/plants/roof/runs", wish);
            JsonNode run = json(call(admin, "GET", accepted.headers().get("location"), ""));
            assertThat(run.get("status").asText()).isEqualTo("succeeded");
            assertThat(run.get("model").asText()).startsWith(wish.isEmpty() ? "standard" : "study-scaling");
        }
        assertThat(call(admin, "POST", "/v1/plants/roof/uploads", "{\"file\": \"power/2025-05-11.csv.gz\"}")
                        .body())
                .contains("plants/roof/power/2025-05-11.csv.gz");
        for (String file : List.of("../thief/plant.yaml", "power/../../x.csv", "notes.txt", "")) {
            assertThat(call(admin, "POST", "/v1/plants/roof/uploads", "{\"file\": \"" + file + "\"}")
                            .status())
                    .isEqualTo(400);
        }
    }
}
