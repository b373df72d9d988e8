package dev.morrow.report;

import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.WeatherFile;
import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes a file that was read as Morrow's own CSV, in UTC, row by row. Intervals without any value are left out. */
public final class ContractCsv {
    private ContractCsv() {}

    /** Daily totals become a row a day, with the day's mean power. */
    public static void power(PowerFile file, PrintWriter out) {
        Series power = file.powerKw();
        boolean flags = file.log().curtailed().values().length > 0;
        out.print(flags ? "time,power_kw,curtailed\n" : "time,power_kw\n");
        for (int i = 0, since = 0; i < power.values().length; i++, since++) {
            double value = power.values()[i];
            boolean sameDay = file.log().daily() && i > 0 && value == power.values()[i - 1] && since < 24;
            if (!Double.isNaN(value) && !sameDay) {
                since = 0;
                out.print(Instant.ofEpochSecond(power.epochSecond(i)) + "," + Decimals.of(value)
                        + (!flags ? "\n" : file.log().curtailed().values()[i] > 0 ? ",1\n" : ",0\n"));
            }
        }
    }

    public static void weather(WeatherFile file, PrintWriter out) {
        List<String> names = Stream.concat(
                        Weather.STANDARD.stream(),
                        file.layers().stream().flatMap(layer -> layer.columns().keySet().stream()))
                .distinct()
                .filter(name ->
                        file.layers().stream().anyMatch(layer -> layer.columns().containsKey(name)))
                .toList();
        boolean issued = file.layers().stream().anyMatch(layer -> layer.issued().values().length > 0);
        out.print(new Table("time", names, issued ? "issued" : List.of()).csv());
        for (WeatherLayer layer : file.layers()) {
            Series grid = layer.columns().values().stream().findFirst().orElse(Series.EMPTY);
            for (int i = 0; i < grid.values().length; i++) {
                long time = grid.epochSecond(i);
                Function<String, Series> column = name -> layer.columns().getOrDefault(name, Series.EMPTY);
                StringBuilder cells = new StringBuilder();
                for (String name : names) {
                    cells.append(',').append(Decimals.of(column.apply(name).at(time)));
                }
                if (cells.length() > names.size()) {
                    String run = issued
                            ? "," + Instant.ofEpochSecond((long) layer.issued().at(time))
                            : "";
                    out.print(Instant.ofEpochSecond(time) + cells.toString() + run + "\n");
                }
            }
        }
    }
}
