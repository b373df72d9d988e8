package dev.morrow.forecast;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelId;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.store.Store;
import dev.morrow.train.TrainingRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which stored model may make a given forecast, and whether a new one is due. */
public final class ModelChoice {

    private final ModelRegistry models;
    private final PlantData data;
    private final Settings asked;
    private final Method<?, ?> method;
    private final ForecastOrigin origin;
    private final int days;
    private final String specHash;
    private final Map<String, Optional<ModelCard>> fitting = new HashMap<>();

    public ModelChoice(Store store, PlantData data, Settings options, ForecastOrigin origin, int days) {
        this.models = new ModelRegistry(store);
        this.data = data;
        this.asked = options.over(data.spec().settings());
        this.method = Methods.named(asked.methodOrDefault());
        this.origin = origin;
        this.days = days;
        this.specHash = Provenance.specHash(data);
    }

    public TrainingRequest request(Instant now) {
        return new TrainingRequest(now, asked, origin.cutOff(), origin.from(), days);
    }

    /** True unless a model that fits has seen all but the last few days of power. */
    public boolean trainingDue(int retrainDays) {
        LocalDate newest = Provenance.lastDay(data, origin.cutOff()).orElse(null);
        return candidates()
                .findFirst()
                .filter(card -> isFresh(card.provenance(), newest, retrainDays))
                .isEmpty();
    }

    /** The current model if it fits; else the newest that does, preferably one that beat persistence. */
    public Optional<ModelCard> best() {
        Optional<ModelCard> newest = candidates().findFirst();
        if (!ModelRegistry.followsPointer(method)) {
            return newest;
        }
        return models.current(data.plant().name(), method.name())
                .flatMap(this::ifFitting)
                .or(() -> candidates()
                        .filter(card -> models.evaluation(card).orElseThrow().passed())
                        .findFirst())
                .or(() -> newest);
    }

    private Stream<ModelCard> candidates() {
        return models.ids(data.plant().name()).stream().map(this::ifFitting).flatMap(Optional::stream);
    }

    private Optional<ModelCard> ifFitting(String id) {
        if (!ModelId.method(id).equals(method.name())
                || ModelId.until(id).compareTo(origin.cutOff().toString()) > 0) {
            return Optional.empty();
        }
        return fitting.computeIfAbsent(
                id,
                unused -> models.card(data.plant().name(), id)
                        .filter(card -> fits(card.provenance())
                                && models.evaluation(card).isPresent()));
    }

    private boolean fits(Provenance made) {
        return made.specHash().equals(specHash)
                && made.step() == method.step(asked.stepOrDefault())
                && (asked.seed() == null || made.seed() == asked.seed())
                && (asked.trials() == null
                        || asked.trials().equals(made.settings().trials()))
                && Objects.equals(asked.issueTime(), made.settings().issueTime())
                && (!method.validatesForecastDays()
                        || !made.validatedUntil().isBefore(origin.from().plusDays(days)))
                && made.dataHash().equals(Provenance.dataHash(data, asked, made.lastDay()));
    }

    private boolean isFresh(Provenance made, @Nullable LocalDate newest, int retrainDays) {
        LocalDate seen = made.lastDay();
        if (newest == null || seen == null) {
            return newest == null;
        }
        // A young plant learns much from each day, so a fifth more history is reason enough.
        long patience = Math.min(
                Math.min(retrainDays, method.refitDays()), 1 + ChronoUnit.DAYS.between(made.firstDay(), seen) / 5);
        return ChronoUnit.DAYS.between(seen, newest) < patience;
    }
}
