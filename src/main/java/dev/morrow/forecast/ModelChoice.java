package dev.morrow.forecast;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelId;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.store.Documents;
import dev.morrow.store.Store;
import dev.morrow.train.TrainingRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which stored model may make a given forecast, and whether a new one is due. */
public final class ModelChoice {
    private final ModelRegistry models;
    private final History history;
    private final String plant;
    private final Settings asked;
    private final Method<?, ?> method;
    private final LocalDate cutOff;
    private final LocalDate from;
    private final int days;
    /** Listed only if the current model will not do, since a listing costs as much as twelve reads. */
    private @Nullable List<String> ids;

    private final Optional<ModelCard> current;
    private final Map<String, Optional<ModelCard>> fitting = new HashMap<>();

    public ModelChoice(Store store, History history, Settings options, ForecastOrigin origin, int days) {
        this(store, history, options, origin.cutOff(), origin.from(), days);
    }

    /** Among the models that saw no power from the cut-off on. */
    public ModelChoice(Store store, History history, Settings options, LocalDate cutOff, LocalDate from, int days) {
        this.models = new ModelRegistry(store);
        this.history = history;
        this.plant = history.plant().name();
        this.asked = options.over(history.spec().settings());
        this.method = Methods.named(asked.methodOrDefault());
        this.cutOff = cutOff;
        this.from = from;
        this.days = days;

        this.current = models.currentCard(plant, method.name());
    }

    /** A model whose settings are not those of plant.yaml is an experiment, and does not become the current one. */
    public TrainingRequest request(Instant now) {
        Settings own = Settings.NONE.by(method.name()).over(history.spec().settings());
        boolean usual = resolved(asked).equals(resolved(own));
        var purpose = usual ? TrainingRequest.Purpose.USE : TrainingRequest.Purpose.EXPERIMENT;
        return new TrainingRequest(now, asked, cutOff, from, days, purpose);
    }

    private Settings resolved(Settings settings) {
        return settings.resolved(method.step(settings.stepOrDefault()));
    }

    /** True unless a model that fits has seen all but the last few days of power. */
    public boolean trainingDue(int retrainDays) {
        LocalDate newest = history.index(asked).lastPowerDayBefore(cutOff).orElse(null);
        Predicate<ModelCard> fresh = card -> isFresh(card.provenance(), newest, retrainDays);
        return incumbent().filter(fresh).isEmpty() && candidates().limit(1).noneMatch(fresh);
    }

    /** The current model if it fits; else the newest that does, preferably one that beat persistence. */
    public Optional<ModelCard> best() {
        if (!ModelRegistry.followsPointer(method)) {
            return candidates().findFirst();
        }
        Predicate<ModelCard> passed =
                card -> models.evaluation(card).orElseThrow().passed();
        return incumbent()
                .or(() -> candidates().filter(passed).findFirst())
                .or(() -> candidates().findFirst());
    }

    /** The current model, if it fits and could go on being used. */
    public Optional<ModelCard> incumbent() {
        return current.filter(card -> ModelRegistry.followsPointer(method))
                .map(ModelCard::id)
                .flatMap(this::ifFitting);
    }

    /** Newest first. The id has the date, and only the card tells the order within it. */
    private Stream<ModelCard> candidates() {
        if (ids == null) {
            ids = models.ids(plant);
        }
        return ids.stream()
                .collect(Collectors.groupingBy(ModelId::until, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(ofDay -> ofDay.stream()
                        .map(this::ifFitting)
                        .flatMap(Optional::stream)
                        .sorted(Comparator.comparing(ModelCard::createdAt).reversed()));
    }

    private Optional<ModelCard> ifFitting(String id) {
        if (!ModelId.method(id).equals(method.name()) || ModelId.until(id).compareTo(cutOff.toString()) > 0) {
            return Optional.empty();
        }
        // One that is damaged is passed over, and so comes to be trained again.
        return fitting.computeIfAbsent(
                id,
                unused -> Documents.unlessDamaged(() -> models.card(plant, id))
                        .filter(card -> fits(card.provenance()) && models.isWhole(plant, id)));
    }

    private boolean fits(Provenance made) {
        return made.specHash().equals(Provenance.specHash(history.spec()))
                && made.step() == method.step(asked.stepOrDefault())
                && Objects.equals(asked.issueTime(), made.settings().issueTime())
                && hasFittingTrials(made)
                && made.plant()
                        .acLimits()
                        .containsAll(history.plant().before(from.plusDays(days)).acLimits())
                && (!method.validatesForecastDays() || !made.validatedUntil().isBefore(from.plusDays(days)))
                && made.matches(history);
    }

    /** Where nobody names a seed or a number of trials, those of the current model will do too, but no experiment's. */
    private boolean hasFittingTrials(Provenance made) {
        return made.settings().equals(resolved(asked))
                || (current.filter(card -> card.provenance().hasSettingsOf(made))
                                .isPresent()
                        && (asked.seed() == null || made.seed() == asked.seed())
                        && (asked.trials() == null
                                || asked.trials().equals(made.settings().trials())));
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
