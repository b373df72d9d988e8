package dev.morrow.cli;

import dev.morrow.diagnose.Inspection;
import dev.morrow.input.PlantData;
import dev.morrow.plant.BadInputException;
import dev.morrow.report.InspectionText;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description =
                "Report a plant's coverage, its gaps, what is left out of training, and a likely wrong unit, zone, label or orientation.",
        footer = {"", "Example: morrow check barn-roof"})
final class CheckCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    public void run() {
        PortfolioFolder.of(terminal, plant.folder).ifPresentOrElse(this::checkAll, () -> {
            Inspection inspection = inspect(terminal, plant.folder);
            format.print(terminal, InspectionText.of(inspection), Json.pretty(inspection));
        });
    }

    private Inspection inspect(Terminal own, Path folder) {
        PlantData data = own.read(folder, store());
        return Inspection.of(data, own.today(data.plant())).dated(own.now());
    }

    /** @param missing why each plant that could not be read was not */
    record Inspections(List<Inspection> plants, Map<String, String> missing) {}

    private void checkAll(PortfolioFolder folder) {
        Inspections all = new Inspections(new ArrayList<>(), new TreeMap<>());
        folder.each(all.missing::put, (own, path) -> all.plants.add(inspect(own, path)));
        if (all.plants.isEmpty()) {
            throw BadInputException.in(
                    plant.folder.toString(), "none of its plants can be read", "Mend them as the warnings say");
        }
        format.print(terminal, InspectionText.of(all.plants, all.missing), Json.pretty(all));
    }
}
