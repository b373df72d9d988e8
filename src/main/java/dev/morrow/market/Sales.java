package dev.morrow.market;

import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.NamedRows;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What was sold a day ahead, by Morrow's schedule or anyone's.
 *
 * @param seconds the length of the interval that each value was sold for
 */
public record Sales(Series kw, Series seconds) {
    private static final List<String> COLUMNS = List.of("start", "end", "mwh");

    /** The intervals are in order, and do not overlap. */
    static Sales of(List<Schedule.Interval> intervals) {
        return of("the schedule", intervals);
    }

    private static Sales of(String file, List<Schedule.Interval> intervals) {
        Series kw = Quarters.spanning(
                file,
                intervals.get(0).start(),
                intervals.get(intervals.size() - 1).end());
        Series seconds = kw.map(i -> Double.NaN);
        for (Schedule.Interval one : intervals) {
            double length = (double) Duration.between(one.start(), one.end()).toSeconds();
            Quarters.fill(kw, one.start(), one.end(), one.mwh() * 1000 * 3600 / length);
            Quarters.fill(seconds, one.start(), one.end(), length);
        }
        return new Sales(kw, seconds);
    }

    /**
     * Reads a schedule.
     *
     * @param zone of times without an offset
     */
    public static Sales read(InputFile file, ZoneId zone) {
        NavigableMap<Instant, Schedule.Interval> intervals = new TreeMap<>();
        Instant last = Instant.MIN;
        for (NamedRows.Row row : NamedRows.read(file, zone, COLUMNS).rows(COLUMNS, List.of())) {
            Instant start = row.required("start", row.time("start", last));
            Instant end = row.required("end", row.time("end", start.plusSeconds(1)));
            if (!end.isAfter(start) || !Quarters.isEdge(start) || !Quarters.isEdge(end)) {
                throw row.refusal(
                        "this is not a span of whole quarter hours",
                        "Let it start on a quarter hour, and end on a later one");
            }
            Map.Entry<Instant, Schedule.Interval> before = intervals.lowerEntry(end);
            if (before != null && before.getValue().end().isAfter(start)) {
                throw row.refusal("this interval overlaps an earlier row's", "Give each interval once");
            }
            intervals.put(start, new Schedule.Interval(start, end, row.required("mwh", row.number("mwh")), List.of()));
            last = end;
        }
        if (intervals.isEmpty()) {
            throw BadInputException.in(file.name(), "it has no intervals", "Make one with `morrow schedule`");
        }
        return of(file.name(), List.copyOf(intervals.values()));
    }

    /** The local days that it touches. */
    public Timeline days(ZoneId zone) {
        return Timeline.of(
                zone,
                Step.QUARTER,
                kw.firstDay(zone).orElseThrow(),
                kw.lastDay(zone).orElseThrow().plusDays(1));
    }
}
