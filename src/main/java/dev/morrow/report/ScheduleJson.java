package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.market.Schedule;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A schedule as it is given out.
 *
 * @param bid "forecast", or the name of a quantile
 */
public record ScheduleJson(
        String plant,
        String timezone,
        String step,
        String bid,
        BigDecimal mwh,
        List<Interval> intervals,
        List<String> warnings,
        List<Notice> notices) {
    /** A roof's quarter hour is a few watt hours. */
    private static final int PLACES = 8;

    /**
     * One row.
     *
     * @param fallback the plants that it filled in for; absent unless it was allowed
     */
    public record Interval(
            String start,
            String end,
            BigDecimal mwh,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<String> fallback) {}

    public static ScheduleJson of(String name, Schedule schedule, Schedule.Terms terms) {
        Function<Instant, String> stamp =
                instant -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(schedule.zone()));
        List<Interval> intervals = schedule.intervals().stream()
                .map(one -> new Interval(
                        stamp.apply(one.start()),
                        stamp.apply(one.end()),
                        Decimals.number(one.mwh(), PLACES),
                        terms.fallback() ? one.fallback() : null))
                .toList();
        BigDecimal sum = intervals.stream().map(Interval::mwh).reduce(BigDecimal.ZERO, BigDecimal::add);
        return new ScheduleJson(
                name,
                schedule.zone().getId(),
                terms.step().toString(),
                schedule.bid().toString(),
                sum,
                intervals,
                Notice.texts(schedule.notices()),
                schedule.notices());
    }

    public String csv() {
        Table table = new Table("start", "end", "mwh", intervals.get(0).fallback == null ? List.of() : "fallback");
        intervals.forEach(one -> table.add(
                one.start,
                one.end,
                one.mwh.toPlainString(),
                one.fallback == null ? List.of() : String.join(" ", one.fallback)));
        return table.csv();
    }
}
