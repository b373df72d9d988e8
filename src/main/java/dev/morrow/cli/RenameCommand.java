package dev.morrow.cli;

import dev.morrow.api.Tokens;
import dev.morrow.plant.BadInputException;
import dev.morrow.service.PlantRename;
import dev.morrow.store.Store;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Give a plant another name, and move all that is stored for it: readings, forecasts, models and tokens.",
        footer = {"", "Example: morrow rename barn-roof old-barn"})
final class RenameCommand extends StoreCommand {
    @Mixin
    private StoredPlantArgument plant = new StoredPlantArgument();

    @Parameters(index = "1", paramLabel = "NEW_NAME", description = "Up to 40 of a-z, 0-9 and -.")
    private String name = "";

    @Option(names = "--merge", description = "Add to what is stored under the new name, which is the same plant's.")
    private boolean merge;

    @Override
    public void run() {
        Store store = store();
        Path given = plant.folder();
        // The owner may have changed plant.yaml first, or an earlier attempt may have.
        String old = given == null || !plant.name().equals(name)
                ? plant.name()
                : PlantRename.formerName(store, given, name)
                        .orElseThrow(
                                () -> BadInputException.in(
                                        given.toString(),
                                        "its name is " + name + " already",
                                        "To bring over what is stored under an earlier name, give that name in place of the folder"));
        Path folder =
                given != null ? given : PlantRename.lastFolder(store, old, name).orElse(null);
        PlantRename rename = new PlantRename(store, old, name, folder, merge);
        if (rename.isOfCopy()) {
            rename.run();
            terminal.out()
                    .println("Named this copy " + name + ". All that is stored stays with " + old
                            + ", which another folder is served as.");
            return;
        }
        int tokens = new Tokens(store).renamePlant(old, name);
        boolean edited = rename.run();
        terminal.out()
                .println("Renamed " + old + " to " + name
                        + (tokens == 0 ? "." : ", in " + tokens + (tokens == 1 ? " token" : " tokens") + " too."));
        terminal.note((edited ? "" : "See that its plant.yaml says `name: " + name + "`. ")
                + "Loggers and other programs must now use /v1/plants/" + name + ".");
    }
}
