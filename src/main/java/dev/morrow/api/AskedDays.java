package dev.morrow.api;

import dev.morrow.input.reader.Times;
import dev.morrow.market.Schedule;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;

/** The days that a request asks for with from and to. */
record AskedDays(Request request, Instant now) {
    private static final int USUAL_PAST_DAYS = 30;

    /** By default, tomorrow. */
    Timeline ahead(ZoneId zone) {
        LocalDate first = request.parameter("from", Times::date)
                .orElse(LocalDate.ofInstant(now, zone).plusDays(1));
        return days(
                zone, Step.QUARTER, first, request.parameter("to", Times::date).orElse(first));
    }

    /** By default, the month up to yesterday. */
    Timeline past(ZoneId zone, Step usual) {
        Optional<LocalDate> from = request.parameter("from", Times::date);
        LocalDate yesterday = LocalDate.ofInstant(now, zone).minusDays(1);
        LocalDate last = request.parameter("to", Times::date)
                .orElse(from.filter(yesterday::isBefore).orElse(yesterday));
        return days(
                zone,
                request.parameter("step", Step::parse).orElse(usual),
                from.orElse(last.minusDays(USUAL_PAST_DAYS - 1)),
                last);
    }

    private static Timeline days(ZoneId zone, Step step, LocalDate first, LocalDate last) {
        if (first.isAfter(last)) {
            throw new Problem(400, "from is after to. Swap them.");
        }
        if (!first.plusDays(Schedule.MOST_DAYS).isAfter(last)) {
            throw new Problem(400, "Ask for up to " + Schedule.MOST_DAYS + " days at a time.");
        }
        return Timeline.of(zone, step, first, last.plusDays(1));
    }
}
