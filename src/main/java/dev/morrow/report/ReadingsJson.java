package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's power as it was understood. Intervals without a value are left out. */
public record ReadingsJson(int stepSeconds, List<Row> readings, List<Notice> notices) {
    /** It says whether it was curtailed only if it was. */
    public record Row(
            String time,
            @Nullable BigDecimal powerKw,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean curtailed) {}

    public static ReadingsJson of(PowerLog log, ZoneId zone, List<Notice> notices) {
        Series power = log.kw();
        double[] curtailed = log.curtailed().onto(power.origin(), power.stepSeconds(), power.values().length);
        IntFunction<String> time = i -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochSecond(power.epochSecond(i)).atZone(zone));
        Stream<Row> rows = Arrays.stream(ForecastFormat.known(power.values()))
                .mapToObj(i ->
                        new Row(time.apply(i), Decimals.number(power.values()[i]), curtailed[i] > 0 ? true : null));
        return new ReadingsJson(power.stepSeconds(), rows.toList(), notices);
    }

    /** With a column for curtailment only where there is some. */
    public String csv() {
        boolean flagged = readings.stream().anyMatch(row -> row.curtailed != null);
        Table table = flagged ? new Table("time", "power_kw", "curtailed") : new Table("time", "power_kw");
        for (Row row : readings) {
            if (flagged) {
                table.add(row.time, Decimals.text(row.powerKw), row.curtailed == null ? "0" : "1");
            } else {
                table.add(row.time, Decimals.text(row.powerKw));
            }
        }
        return table.csv();
    }
}
