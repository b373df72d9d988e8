package dev.morrow.cli;

import dev.morrow.diagnose.Inspection;
import dev.morrow.input.PlantData;
import dev.morrow.report.InspectionText;
import dev.morrow.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description =
                "Report a plant's coverage, its gaps, what is left out of training, and a likely wrong unit, zone, label or orientation.",
        footer = {"", "Example: morrow check barn-roof"})
final class CheckCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private StoreOption store = new StoreOption();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        PlantData data = terminal.read(plant.folder, store);
        Inspection inspection = Inspection.of(data, terminal.today(data.plant()));
        format.print(terminal, InspectionText.of(inspection), Json.pretty(inspection));
    }
}
