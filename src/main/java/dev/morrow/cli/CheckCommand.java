package dev.morrow.cli;

import dev.morrow.input.PlantData;
import dev.morrow.pipeline.Inspection;
import dev.morrow.report.InspectionText;
import dev.morrow.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Report a plant's coverage, its gaps, what is left out of training, and a likely wrong unit, zone, label or orientation.",
        footer = {"", "Example: morrow check barn-roof"})
final class CheckCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table or json. Default: table.")
    private Output format = Output.TABLE;

    @Mixin
    private StoreOption store = new StoreOption();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        PlantData data = terminal.readWithWeather(plant.folder, store);
        Inspection inspection = Inspection.of(data, terminal.today(data.plant()));
        terminal.out().print(format == Output.JSON ? Json.pretty(inspection) : InspectionText.of(inspection));
    }
}
