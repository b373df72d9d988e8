package dev.morrow.cli;

import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.report.ModelSummary;
import dev.morrow.store.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "List a plant's stored models, or go back to an earlier one.",
        footer = {"", "Example: morrow models barn-roof --store s3://my-bucket --rollback"})
final class ModelsCommand extends StoreCommand {

    @Mixin
    private StoredPlantArgument plant = new StoredPlantArgument();

    @Option(
            names = "--use",
            paramLabel = "MODEL",
            description = "Make this model the current one, until the next retraining.")
    private @Nullable String use;

    @Option(names = "--rollback", description = "The same, for the model before the current one.")
    private boolean rollback;

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    public void run() {
        String name = plant.name();
        ModelRegistry models = new ModelRegistry(store());
        List<ModelCard> cards = models.finished(name, terminal::warn);
        if (use != null || rollback) {
            ModelCard chosen = use == null
                    ? previous(models, cards, methodToRollBack(models, cards, plant.spec()))
                    : cards.stream()
                            .filter(card -> card.id().equals(use))
                            .findFirst()
                            .orElseThrow(() -> new BadInputException(
                                    name + " has no model of that name. `morrow models " + name + "` lists them."));
            models.use(chosen, now());
            terminal.note("Forecasts now use " + chosen.id()
                    + ", as long as plant.yaml and the history it saw are unchanged.");
        }
        List<ModelSummary> summaries =
                cards.stream().map(card -> ModelSummary.of(models, card)).toList();
        format.print(terminal, ModelSummary.table(summaries).text(), Json.pretty(summaries));
        if (cards.isEmpty()) {
            terminal.note(name + " has no models in this store. `morrow train` makes one.");
        }
    }

    /** Of several methods in use, the plant's own is the one to roll back. */
    private static String methodToRollBack(ModelRegistry models, List<ModelCard> cards, @Nullable PlantSpec spec) {
        List<String> inUse = cards.stream()
                .filter(models::isCurrent)
                .map(card -> card.provenance().method())
                .filter(Methods.names()::contains)
                .toList();
        if (inUse.size() <= 1) {
            return inUse.stream().findFirst().orElse("");
        }
        if (spec == null) {
            throw new BadInputException("models of " + String.join(" and ", inUse)
                    + " are in use. Give the plant's folder, or name a model with --use.");
        }
        return spec.settings().methodOrDefault();
    }

    private static ModelCard previous(ModelRegistry models, List<ModelCard> newestFirst, String method) {
        return newestFirst.stream()
                .filter(card -> card.provenance().method().equals(method))
                .dropWhile(card -> !models.isCurrent(card))
                .skip(1)
                .filter(card ->
                        models.evaluation(card).orElseThrow().objection().isEmpty())
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("there is no earlier model to go back to. Name one with --use."));
    }
}
