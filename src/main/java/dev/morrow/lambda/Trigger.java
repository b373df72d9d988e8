package dev.morrow.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.service.RunState;
import dev.morrow.service.Runs;
import dev.morrow.service.StoredPlants;
import dev.morrow.store.Store;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An S3 event, or a tick of a schedule. AWS's own classes for these do not survive Funqy's mapper. */
public record Trigger(
        @JsonProperty("Records") @Nullable List<Change> records,
        @JsonProperty("detail-type") @Nullable String detailType,
        @Nullable Instant time) {
    public record Change(Instant eventTime, String eventName, Subject s3) {}

    public record Subject(Item object) {}

    /**
     * The object that changed.
     *
     * @param key form-encoded
     * @param sequencer differs between two writes of one key, and not between two deliveries of one event
     */
    public record Item(String key, @Nullable String sequencer) {}

    /** Records a run for each plant concerned. Anything else, such as S3's test event, concerns none. */
    List<RunState> request(Store store, Instant now) {
        Runs runs = new Runs(store);
        StoredPlants plants = new StoredPlants(store);
        List<RunState> requested = new ArrayList<>();
        for (Change change : requireNonNullElse(records, List.<Change>of())) {
            String key = URLDecoder.decode(change.s3.object.key, UTF_8);
            String cause = (change.eventName.startsWith("ObjectRemoved") ? "removal of " : "upload of ") + key;
            StoredPlants.owner(key)
                    .filter(plant -> plants.isInput(plant, key))
                    .ifPresent(plant -> requested.add(runs.request(
                            plant, cause, key + " " + change.s3.object.sequencer, change.eventTime, false, now)));
        }
        return requested;
    }

    /** When the weather schedule ticked, if this is that. */
    Optional<Instant> tick() {
        return Optional.ofNullable(time).filter(unused -> "Scheduled Event".equals(detailType));
    }

    boolean isSweep() {
        return "Sweep".equals(detailType);
    }
}
