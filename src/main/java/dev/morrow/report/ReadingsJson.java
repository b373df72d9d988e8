package dev.morrow.report;

import dev.morrow.plant.Decimals;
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
public record ReadingsJson(int stepSeconds, List<Row> readings) {
    public record Row(String time, @Nullable BigDecimal powerKw) {}

    public static ReadingsJson of(Series power, ZoneId zone) {
        IntFunction<String> time = i -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochSecond(power.epochSecond(i)).atZone(zone));
        Stream<Row> rows = Arrays.stream(ForecastFormat.known(power.values()))
                .mapToObj(i -> new Row(time.apply(i), Decimals.number(power.values()[i])));
        return new ReadingsJson(power.stepSeconds(), rows.toList());
    }

    public String csv() {
        Table table = new Table("time", "power_kw");
        readings.forEach(row -> table.add(row.time, Decimals.text(row.powerKw)));
        return table.csv();
    }
}
