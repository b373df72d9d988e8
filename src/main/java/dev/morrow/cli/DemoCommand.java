package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.method.Settings;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Step;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.ScoreSheet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Do the whole job on a simulated plant, and leave its folder to copy from.",
        footer = {"", "Example: morrow demo --out my-demo"})
final class DemoCommand extends StoreCommand {
    private static final int HISTORY_DAYS = 365;
    private static final int BACKTEST_DAYS = 60;

    @Option(names = "--out", paramLabel = "DIR", description = "The plant folder to make. Default: morrow-demo.")
    private Path out = Path.of("morrow-demo");

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Override
    public void run() {
        LocalDate today = terminal.today(SimulatedPlant.DEMO);
        OutFolder folder = OutFolder.create(out);
        simulate(today);
        PlantData data = terminal.read(out, store());
        Settings settings = options.settings(data);
        ProtocolOptions protocol = new ProtocolOptions();
        protocol.from = today.minusDays(BACKTEST_DAYS);
        String results = options.run(terminal, runner -> {
            ScoreSheet sheet = BacktestCommand.write(
                    folder,
                    data,
                    protocol.backtest(runner, data, settings),
                    settings,
                    options.view(data),
                    protocol,
                    Optional.empty());
            IssuedForecast issued = runner.forecast(store(), data, settings, today.plusDays(1), 1, now());
            return ForecastFormat.TABLE.render(issued, options.view(data)) + "\nHow far to trust it: " + sheet.text();
        });
        terminal.out()
                .print("This plant and its weather are simulated, so the scores say nothing about a real one.\n\n"
                        + results + "\nThe plant folder and the backtest are in " + out + "; open "
                        + out.resolve("report.html") + " in a browser.\nFor the dashboard: morrow serve " + out + "\n");
    }

    private void simulate(LocalDate today) {

        Path spec = out.resolve(PlantFolder.SPEC);
        try {
            if (PlantFolder.of(out).holdsPlant()
                    && !(Files.exists(spec)
                            && new String(Files.readAllBytes(spec), UTF_8)
                                    .startsWith(SimulatedPlant.MARK + "\nname: demo\n"))) {
                throw BadInputException.in(
                        out.toString(), "this folder holds a plant that is not the demo", "Choose another --out");
            }
            SimulatedPlant.of(SimulatedPlant.DEMO, Step.QUARTER, today.minusDays(HISTORY_DAYS), today.plusDays(8), 1)
                    .write(out, today);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to " + out + ": " + e.getMessage(), e);
        }
    }
}
