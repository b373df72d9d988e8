package dev.morrow.cli;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.reader.InputFile;
import dev.morrow.market.Metering;
import dev.morrow.market.Prices;
import dev.morrow.market.Sales;
import dev.morrow.market.Settlement;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.report.SettlementJson;
import dev.morrow.store.Json;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Work out what a schedule earned, Morrow's or not, and what its imbalance cost.",
        footer = {"", "Example: morrow settle plants june.csv --prices prices.csv"})
final class SettleCommand extends StoreCommand {
    @Mixin
    private PlantArgument plant = new PlantArgument();

    @Parameters(index = "1", paramLabel = "SCHEDULE", description = "A table of start, end and mwh.")
    private Path file = Path.of("schedule.csv");

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description =
                    "A table of time, day_ahead, and either imbalance or short and long, per MWh. Default: the folder's prices.csv.")
    private @Nullable Path pricesFile;

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    public void run() {
        Optional<PortfolioFolder> plants = PortfolioFolder.of(terminal, plant.folder);
        Supplier<Plant> one = () -> PlantFolder.of(plant.folder).spec().plant();
        ZoneId zone =
                plants.map(PortfolioFolder::zone).orElseGet(() -> one.get().timezone());
        Sales sales = Sales.read(InputFile.of(file), zone);
        Prices prices = pricesFile != null
                ? Prices.read(InputFile.of(pricesFile), zone)
                : plants.map(PortfolioFolder::prices)
                        .orElseGet(() -> Prices.of(List.of(PlantFolder.of(plant.folder))))
                        .orElseThrow(() -> BadInputException.in(
                                plant.folder.toString(),
                                "there is no " + PlantFolder.PRICES,
                                "Add one, or name a file with --prices"));
        Metering meter = new Metering(sales.days(zone));
        BiConsumer<Terminal, Path> read = (own, path) -> meter.add(own.read(path, store()), day -> true);
        plants.ifPresentOrElse(folder -> folder.all(read), () -> read.accept(terminal, plant.folder));
        Settlement settlement = Settlement.of(sales, meter, prices).requireAny();
        terminal.warn(settlement.notices());
        SettlementJson json = SettlementJson.of(
                plants.map(PortfolioFolder::name).orElseGet(() -> one.get().name()), settlement);
        format.print(terminal, json.text(), Json.pretty(json));
    }
}
