package dev.morrow.api;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.PlantFolder;
import dev.morrow.plant.Spelling;
import dev.morrow.service.PlantCatalog;
import dev.morrow.service.RunState;
import dev.morrow.service.Runs;
import dev.morrow.service.StoredPlants;
import dev.morrow.store.Json;
import dev.morrow.store.Store;
import dev.morrow.study.Study;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The routes that change something. */
record Actions(Store store, PlantCatalog plants, Host host, Clock clock) {
    private static final Duration UPLOAD_LIFE = Duration.ofMinutes(15);
    private static final Pattern PLAIN_PATH = Pattern.compile("[a-z]+(/\\w[\\w-]{0,80})?(\\.\\w{1,5}){1,2}");

    record RunBody(@Nullable String study, boolean full) {
        @Nullable
        String methodName() {
            if (study != null && !Study.KINDS.contains(study)) {
                throw new Problem(400, "There is no such study. " + Spelling.advice(study, Study.KINDS) + ".");
            }
            return study == null ? null : Study.methodName(study, full);
        }
    }

    record UploadBody(@Nullable String file, @Nullable Long bytes) {}

    record Upload(String method, String url, Instant expiresAt) {}

    Response retrain(Api.Call call) {
        if (plants.folder(call.plant()).files().isEmpty()) {
            throw new Problem(404, "There is no plant " + call.plant() + ".");
        }
        String body = call.request().body();
        String study = body.isBlank()
                ? null
                : Json.parse(body, RunBody.class)
                        .filter(asked -> asked.study != null || !asked.full)
                        .orElseThrow(() ->
                                new Problem(400, "Send nothing to retrain, or {\"study\": \"size\", \"full\": true}."))
                        .methodName();
        Instant now = clock.instant();
        Runs runs = new Runs(store);
        int most = study == null ? host.caps().retrains() : host.caps().studies();
        if (!runs.allow(call.plant(), study != null, most, now)) {
            throw new Problem(
                    429,
                    call.plant() + " has had its " + most + (study == null ? " retrains" : " studies")
                            + " for today. Ask again after midnight UTC.",
                    Map.of("retry-after", Long.toString(86_400 - now.getEpochSecond() % 86_400)));
        }
        String cause = requireNonNullElse(study, "retrain request");
        RunState run = runs.request(call.plant(), cause, UUID.randomUUID().toString(), now, true, now)
                .apart(study);
        host.start(run);
        Runs.Run started = runs.find(call.plant(), run.run(), now).orElseThrow();
        return Response.of(202, "application/json", Json.pretty(started))
                .with("location", "/v1/plants/" + call.plant() + "/runs/" + run.run());
    }

    Response upload(Api.Call call) {
        Optional<UploadBody> body = Json.parse(call.request().body(), UploadBody.class);
        String file = body.map(UploadBody::file).orElse("");
        if (!PLAIN_PATH.matcher(file).matches()
                || !(PlantFolder.isUsualInput(file) || file.equals(PlantFolder.PRICES))) {
            throw new Problem(
                    400, "Send {\"file\": NAME}, with a name such as plant.yaml, weather.csv or power/2025-06-30.csv.");
        }
        String key = StoredPlants.key(call.plant(), file);
        Long bytes = body.map(UploadBody::bytes).orElse(null);
        if (bytes == null ? host.caps().sizedUploads() : bytes < 0) {
            throw new Problem(400, "Send the file's size too, as in {\"file\": NAME, \"bytes\": 1234}.");
        }
        if (bytes != null && bytes > StoredPlants.mostBytes(key)) {
            throw new Problem(
                    413, file + " may have " + (StoredPlants.mostBytes(key) >> 20) + " MiB. Gzip it, or split it.");
        }
        URI address = host.uploadAddress(key, bytes, UPLOAD_LIFE)
                .orElseThrow(() -> new Problem(
                        501,
                        "This server takes files directly. PUT it to /v1/plants/" + call.plant() + "/files/" + file
                                + "."));
        return Response.json(
                new Upload("PUT", address.toString(), clock.instant().plus(UPLOAD_LIFE)));
    }
}
