package dev.morrow.cli;

import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Unit;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Settles what a data file leaves open. */
final class FileOptions {
    @Option(
            names = "--column",
            paramLabel = "NAME",
            description =
                    "The column, by name or number, or the sensor, that holds the output. Repeat to add several up.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--unit", paramLabel = "UNIT", description = "W, kW, MW, Ws, Wh, kWh or MWh.")
    private @Nullable Unit unit;

    @Option(names = "--kind", paramLabel = "KIND", description = "power, energy (per interval) or counter.")
    private ReadOptions.@Nullable Kind kind;

    @Option(
            names = "--label",
            paramLabel = "LABEL",
            description = "What a row's time marks: the start or end of its interval, or an instant.")
    private ReadOptions.@Nullable Label label;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    private ReadOptions.@Nullable DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private ReadOptions.@Nullable Decimal decimal;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Keep only the rows with this value, in which * stands for any text. May be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--device", paramLabel = "COLUMN", description = "Add up the devices that this column tells apart.")
    private @Nullable String device;

    ReadOptions in(@Nullable ZoneId zone) {
        return new ReadOptions(
                null, zone, columns, unit, label, kind, dateOrder, decimal, Map.of(), where, device, null);
    }
}
