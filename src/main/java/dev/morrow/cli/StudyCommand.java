package dev.morrow.cli;

import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.method.Explanation;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import dev.morrow.registry.ModelCard;
import dev.morrow.report.Findings;
import dev.morrow.report.Report;
import dev.morrow.store.Json;
import dev.morrow.study.Study;
import dev.morrow.train.TrainingRequest;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Run one of the papers' sizing studies on a plant, and get a setting for plant.yaml. An interrupted study resumes.",
        footer = {"", "Example: morrow study size barn-roof --out out"})
final class StudyCommand extends StoreCommand {

    @Parameters(index = "0", paramLabel = "STUDY", description = "size, trials, threshold, scaling, history or inputs.")
    private String kind = "";

    @Parameters(index = "1", paramLabel = "PLANT", description = "A plant folder.")
    private Path plant = Path.of(".");

    @Option(names = "--full", description = "The paper's own grid, which can take days on a laptop.")
    private boolean full;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets each table as CSV, study.json and report.html. Default: out.")
    private Path out = Path.of("out");

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        options.ignoreQuantiles(terminal);
        if (!Study.KINDS.contains(kind)) {
            throw new BadInputException("there is no study " + BadInputException.quote(kind) + ". "
                    + Spelling.advice(kind, Study.KINDS) + ".");
        }
        if (options.settings().method() != null) {
            throw new BadInputException("a study chooses its own methods. Leave out --method.");
        }
        PlantData data = terminal.read(plant, store(), options.settings(), null);
        OutFolder folder = OutFolder.apartFrom(plant, out);
        TrainingRequest request =
                TrainingRequest.apart(now(), options.settings().by(Study.methodName(kind, full)));
        ModelCard card = options.run(terminal, runner -> runner.train(store(), History.of(data), request))
                .model();
        terminal.warn(card.warnings());
        Explanation found = card.explanation();
        String json = Json.pretty(Findings.of(data.plant().name(), kind, found));
        found.grids()
                .forEach(grid ->
                        folder.write(grid.name() + ".csv", Findings.table(grid).csv()));
        folder.write("study.json", json);
        folder.write("report.html", Report.ofStudy(data, kind, found).html());
        format.print(terminal, Findings.text(found), json);
        terminal.note("Wrote the tables, study.json and report.html to " + out);
    }
}
