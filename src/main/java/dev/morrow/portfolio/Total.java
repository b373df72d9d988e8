package dev.morrow.portfolio;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The forecast of several plants together.
 *
 * @param plants those in it
 * @param missing why each of the others is not, by name
 * @param holes hours that have no total, for want of a plant that is in it
 * @param earlyEnds likewise, from the end of a plant's forecast where others go on
 */
public record Total(
        IssuedForecast issued,
        List<String> plants,
        SortedMap<String, String> missing,
        List<Gap> holes,
        List<Gap> earlyEnds) {
    public Total { // Format 2 had none.
        holes = requireNonNullElse(holes, List.of());
        earlyEnds = requireNonNullElse(earlyEnds, List.of());
    }

    public Total warning(List<Notice> notices) {
        return new Total(issued.warning(notices), plants, missing, holes, earlyEnds);
    }

    /**
     * Some of its days. A plant that costs them any hour from the given instant on counts as missing too.
     *
     * @param days null for as many as it has
     */
    public Total shown(LocalDate from, @Nullable Integer days, Instant since) {
        IssuedForecast part = issued.slice(from, requireNonNullElse(days, Integer.MAX_VALUE));
        Timeline timeline = part.forecast().timeline();
        ZoneId zone = timeline.zone();
        Instant end = days == null
                ? timeline.instant(timeline.days())
                : from.plusDays(days).atStartOfDay(zone).toInstant();
        Map<String, Gap> first = new TreeMap<>();
        Stream.concat(holes.stream(), days == null ? Stream.empty() : earlyEnds.stream())
                .filter(gap -> gap.start().isBefore(end)
                        && gap.end().isAfter(since)
                        && gap.end().isAfter(timeline.instant(0)))
                .forEach(gap -> first.putIfAbsent(gap.plant(), gap));
        SortedMap<String, String> lacking = new TreeMap<>(missing);
        first.forEach((plant, gap) ->
                lacking.put(plant, "it has no forecast " + gap.span(zone) + ", so those hours have no total"));
        List<Notice> said = first.values().stream()
                .limit(Portfolio.MOST_NAMED)
                .map(gap -> NoticeKind.FORECAST_INCOMPLETE
                        .of(
                                gap.plant(),
                                gap.plant() + " has no forecast " + gap.span(zone) + ", so those hours have no total")
                        .during(gap.start(), gap.end()))
                .toList();
        return new Total(part.warning(said), plants, lacking, List.of(), List.of());
    }

    /** For a backtest, which scores what is there. */
    public List<Notice> gapNotices() {
        Set<String> lacking = Stream.concat(holes.stream(), earlyEnds.stream())
                .map(Gap::plant)
                .collect(Collectors.toCollection(TreeSet::new));
        return lacking.isEmpty()
                ? List.of()
                : List.of(NoticeKind.FORECAST_INCOMPLETE.of(
                        "hours for which " + Portfolio.named(lacking) + " had no forecast have no total"));
    }
}
