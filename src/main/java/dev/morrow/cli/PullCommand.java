package dev.morrow.cli;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.config.PullSpec;
import dev.morrow.input.pull.Puller;
import dev.morrow.plant.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description =
                "Fetch new readings from the source that plant.yaml names under pull. Other commands, and serve, do so by themselves.",
        footer = {"", "Example: morrow pull barn-roof"})
final class PullCommand extends StoreCommand {

    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Override
    public void run() {
        PlantSpec spec = PlantFolder.of(plant.folder).spec();
        PullSpec pullSpec = spec.pull();
        if (pullSpec == null) {
            throw BadInputException.in(
                    plant.folder.resolve(PlantFolder.SPEC).toString(),
                    "there is no pull section",
                    "Add one, such as `pull: {source: evcc, url: 'http://evcc.local:7070'}`");
        }
        Puller.Result result = terminal.puller(store()).pull(spec.plant(), pullSpec, now());
        terminal.out().println("Pulled " + result.changed() + " new or changed readings.");
        result.throwIfFailed();
    }
}
