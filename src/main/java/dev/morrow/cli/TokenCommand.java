package dev.morrow.cli;

import dev.morrow.api.Grant;
import dev.morrow.api.Tokens;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Spelling;
import dev.morrow.report.Table;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Create, list or revoke the API's bearer tokens.",
        footer = {"", "Example: morrow token create kitchen --read-only --plant barn-roof"})
final class TokenCommand extends StoreCommand {
    private enum Action {
        CREATE,
        LIST,
        REVOKE
    }

    @Parameters(index = "0", paramLabel = "ACTION", description = "create, list or revoke.")
    private String action = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "What to call the token.")
    private String name = "";

    @Option(names = "--read-only", description = "It may not retrain or upload.")
    private boolean readOnly;

    @Option(names = "--send-only", description = "It may only send readings, of the one --plant.")
    private boolean sendOnly;

    @Option(
            names = "--plant",
            paramLabel = "NAME",
            description = "It may see only this plant; repeat for more. Default: all.")
    private List<String> plants = new ArrayList<>();

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    public void run() {
        Tokens tokens = new Tokens(store());
        Action chosen = Spelling.choice("action", action, Action.values());
        if (chosen != Action.CREATE && (readOnly || sendOnly || !plants.isEmpty())) {
            throw new BadInputException(
                    "--read-only, --send-only and --plant are for `morrow token create`. Leave them out.");
        }
        switch (chosen) {
            case CREATE -> {
                if (!plants.stream().allMatch(Plant::isName)) {
                    throw new BadInputException("--plant takes the name in plant.yaml: up to 40 of a-z, 0-9 and -.");
                }
                Grant grant = new Grant(readOnly, plants, sendOnly);
                if (!grant.makesSense()) {
                    throw new BadInputException("--send-only needs exactly one --plant, and no --read-only.");
                }
                terminal.out().println(tokens.create(name, grant, now()));
                terminal.note("Keep it now: the store holds only its hash.");
            }
            case LIST -> {
                Table table = new Table("name", "may", "plants", "created");
                for (Tokens.Token token : tokens.list()) {
                    Grant grant = token.grant();
                    table.add(
                            token.name(),
                            grant.sendOnly() ? "send readings" : grant.readOnly() ? "read" : "read and write",
                            grant.plants().isEmpty() ? "all" : String.join(" ", grant.plants()),
                            token.createdAt().truncatedTo(ChronoUnit.SECONDS).toString());
                }
                format.print(terminal, table.text(), table.json());
            }
            case REVOKE -> tokens.revoke(name);
        }
    }
}
