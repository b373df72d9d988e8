package dev.morrow.market;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Gap;
import dev.morrow.portfolio.Portfolio;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The energy that is bid for each interval of some days. It is whole, or it is not made. */
public record Schedule(Bid bid, ZoneId zone, List<Interval> intervals, List<Notice> notices) {
    public static final int MOST_DAYS = 366;
    private static final int MOST_SPANS_TOLD = 20;

    /**
     * One row.
     *
     * @param fallback the plants whose part of it comes from the fallback
     */
    public record Interval(Instant start, Instant end, double mwh, List<String> fallback) {}

    /**
     * What the user has chosen.
     *
     * @param fallback whether it may fill shortfalls
     * @param fallbackOption how this user would ask for that
     */
    public record Terms(Step step, Bid bid, boolean fallback, String fallbackOption) {}

    /** Refuses with each plant and span that it lacks. */
    public static Schedule of(List<Position> days, Terms terms) {
        ZoneId zone = days.get(days.size() - 1).deliverable().timeline().zone();
        List<Shortfall> all =
                days.stream().flatMap(day -> day.shortfalls().stream()).toList();
        List<Shortfall> open =
                all.stream().filter(one -> !terms.fallback || !one.filled()).toList();
        if (!open.isEmpty()) {
            throw new BadInputException(
                    "the schedule is not whole. At the gate there was no forecast of\n" + told(open, zone)
                            + (open.stream().allMatch(Shortfall::filled)
                                    ? "Mend that before the gate, or give " + terms.fallbackOption
                                            + " to fill those intervals and mark them."
                                    : "Mend that. The fallback cannot stand in for a plant whose plant.yaml or events cannot be read."));
        }
        List<Interval> intervals = new ArrayList<>();
        for (Position position : days) {
            Timeline timeline = position.deliverable().timeline().at(terms.step);
            double[] kw = terms.bid.powerKw(position.deliverable(), terms.step);
            for (int i = 0; i < kw.length; i++) {
                Instant start = timeline.time(i).toInstant(),
                        end = timeline.time(i + 1).toInstant();
                if (Double.isNaN(kw[i])) {
                    throw new BadInputException("the forecast of " + timeline.stamp(i)
                            + " has no band to bid from. Leave out the quantile and the costs.");
                }
                double mwh = kw[i] * terms.step.hours() / 1000;
                intervals.add(new Interval(
                        start,
                        end,
                        mwh,
                        position.shortfalls().stream()
                                .map(Shortfall::gap)
                                .filter(gap ->
                                        gap.start().isBefore(end) && gap.end().isAfter(start))
                                .map(Gap::plant)
                                .distinct()
                                .toList()));
            }
        }
        Set<String> filled = all.stream().map(one -> one.gap().plant()).collect(Collectors.toCollection(TreeSet::new));
        Notice used = NoticeKind.FALLBACK_USED.of(
                "where no forecast stood, the fallback stands in for " + Portfolio.named(filled));
        List<Notice> said = Notice.merged(
                days.stream().map(day -> day.deliverable().warnings()).toList());
        return new Schedule(
                terms.bid,
                zone,
                intervals,
                Notice.dated(
                        Notice.merged(List.of(filled.isEmpty() ? List.of() : List.of(used), said)),
                        List.of(),
                        intervals.get(0).start));
    }

    /** A line for each plant. */
    private static String told(List<Shortfall> open, ZoneId zone) {
        Map<String, List<Shortfall>> byPlant = open.stream()
                .collect(Collectors.groupingBy(one -> one.gap().plant(), TreeMap::new, Collectors.toList()));
        StringBuilder text = new StringBuilder();
        byPlant.forEach((plant, own) -> text.append("  " + plant + " "
                + own.stream()
                        .limit(MOST_SPANS_TOLD)
                        .map(one -> one.gap().span(zone))
                        .collect(Collectors.joining(", "))
                + (own.size() > MOST_SPANS_TOLD ? " and in " + (own.size() - MOST_SPANS_TOLD) + " more spans" : "")
                + ": " + own.get(0).reason() + "\n"));
        return text.toString();
    }

    public Sales sales() {
        return Sales.of(intervals);
    }
}
