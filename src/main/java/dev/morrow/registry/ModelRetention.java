package dev.morrow.registry;

import dev.morrow.store.Documents;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Removes a plant's superseded models. Those in use, those that a user has chosen, and the recent ones stay. */
public final class ModelRetention {
    /** Of each method: so many with the settings of the one in use, and as many experiments. */
    private static final int KEPT = 8;

    /** Another process may still be working with a younger one. */
    private static final Duration YOUNG = Duration.ofDays(1);

    private final Documents documents;
    private final ModelRegistry models;

    public ModelRetention(Store store) {
        this.documents = new Documents(store);
        this.models = new ModelRegistry(store);
    }

    /** Returns the ids of the models removed. Those of format 1 go only if the user has asked. */
    public List<String> prune(String plant, Instant now, boolean format1Too) {
        List<String> removed = new ArrayList<>();
        Map<String, List<ModelCard>> byMethod = models.ids(plant).stream()
                .flatMap(id -> documents.findIntact(ModelKeys.card(plant, id)).stream())
                .sorted(Comparator.comparing(ModelCard::createdAt).reversed())
                .collect(Collectors.groupingBy(card -> card.provenance().method(), TreeMap::new, Collectors.toList()));
        byMethod.forEach((method, cards) -> {
            Optional<ModelCard> current = models.currentCard(plant, method);
            int usual = 0, experiments = 0;
            for (ModelCard card : cards) {
                boolean same = current.isPresent() && current.get().provenance().hasSettingsOf(card.provenance());
                int newer = same ? usual++ : experiments++;
                String chosen = ModelKeys.chosen(plant, card.id()).path();
                if (newer >= KEPT
                        && !current.map(ModelCard::id).equals(Optional.of(card.id()))
                        && card.createdAt().plus(YOUNG).isBefore(now)
                        && (format1Too || !card.provenance().ofFormat1())
                        && documents.store().read(chosen).isEmpty()) {
                    remove(plant, card.id());
                    removed.add(card.id());
                }
            }
        });
        return removed;
    }

    /** Without its evaluation a model is no longer chosen, and as long as its card is left, a cut-off removal resumes. */
    private void remove(String plant, String id) {
        Store store = documents.store();
        String card = ModelKeys.card(plant, id).path();
        store.delete(ModelKeys.evaluation(plant, id).path());
        store.list(ModelKeys.models(plant) + id + "/").stream()
                .filter(key -> !key.equals(card))
                .forEach(store::delete);
        store.delete(card);
    }
}
