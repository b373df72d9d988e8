package dev.morrow.forecast;

import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The events that lie over a stored forecast, with what it takes to lay others over it instead. So an event counts from the moment
 * that it is declared, even while runs fail.
 *
 * @param meteredKw known where the forecast holds a reading
 * @param healthy the forecast without them; null if that is the same
 */
public record Overlay(
        Events events, Series meteredKw, @Nullable Forecast healthy) {
    public static final Overlay NONE = new Overlay(Events.NONE, Series.EMPTY, null);
    /** The layers that may follow those of the chain, in their order. */
    public static final List<String> STAGES = List.of("events", "deliverable");

    Overlay on(Timeline days) {
        return new Overlay(
                events.during(days),
                meteredKw.end() > days.origin() ? meteredKw : Series.EMPTY,
                healthy == null
                        ? null
                        : healthy.slice(
                                healthy.timeline().day(days.first()),
                                healthy.timeline().day(days.end())));
    }
}
