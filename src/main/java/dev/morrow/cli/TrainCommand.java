package dev.morrow.cli;

import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.pipeline.Steps;
import dev.morrow.report.ModelSummary;
import dev.morrow.store.Json;
import dev.morrow.train.TrainingRequest;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Train a model on a plant's history, and store it.",
        footer = {"", "Example: morrow train barn-roof --until 2025-06-01"})
final class TrainCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(names = "--until", paramLabel = "DATE", description = "Use only the days before this one. Default: all.")
    private @Nullable LocalDate until;

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        options.ignoreQuantiles(terminal);
        PlantData data = terminal.read(plant.folder, store(), options.settings(), null);
        TrainingRequest request =
                new TrainingRequest(now(), options.settings(), until, null, 1, TrainingRequest.Purpose.USE);
        Steps.Outcome outcome = options.run(
                terminal, runner -> runner.train(store(), History.of(data).declaredBy(request.placedAt()), request));
        if (outcome.model().createdAt().isBefore(request.placedAt())) {
            terminal.note("This very model was trained before, on the same data; it is reused.");
        }
        terminal.warn(outcome.model().warnings());
        ModelSummary summary = ModelSummary.of(outcome.model(), outcome.evaluation(), outcome.promoted());
        format.print(terminal, summary.text(), Json.pretty(summary));
    }
}
