package dev.morrow.plant;

import java.util.List;
import java.util.stream.Stream;

/**
 * The power expected of a plant. It is kept in quarter hours, so every step shows the same energy.
 *
 * @param powerKw missing where the weather was
 * @param clearSkyKw nameplate power under a clear sky
 */
public record Forecast(Timeline timeline, double[] powerKw, double[] clearSkyKw, Band band, List<Notice> warnings) {
    public Forecast {
        if (timeline.step() != Step.QUARTER || powerKw.length != timeline.size()) {
            throw new IllegalArgumentException("a forecast needs a value for each quarter hour");
        }
    }

    public double[] powerKw(Step step) {
        return timeline.series(powerKw).onto(timeline.at(step));
    }

    public double[] clearSkyKw(Step step) {
        return timeline.series(clearSkyKw).onto(timeline.at(step));
    }

    public double[] dailyKwh() {
        return timeline.dailyKwh(powerKw);
    }

    public Forecast warning(List<Notice> more) {
        return saying(Notice.merged(List.of(more, warnings)));
    }

    /** With these warnings in place of its own. */
    public Forecast saying(List<Notice> others) {
        return new Forecast(timeline, powerKw, clearSkyKw, band, others);
    }

    public Forecast slice(int fromDay, int toDay) {
        Timeline days = timeline.slice(fromDay, toDay);
        double[] power = timeline.slice(powerKw, fromDay, toDay), clear = timeline.slice(clearSkyKw, fromDay, toDay);
        Stream<Notice> kept = warnings.stream().filter(notice -> notice.concerns(days));
        return new Forecast(days, power, clear, band.slice(timeline, fromDay, toDay), kept.toList());
    }

    /** One forecast over the given days from several. Where they overlap, the later in the list counts. */
    public static Forecast join(Timeline days, List<Forecast> parts) {
        Timeline timeline = days.at(Step.QUARTER);
        double[] none = Series.missing(timeline.size());
        List<Notice> said = Notice.merged(parts.stream().map(Forecast::warnings).toList());
        Forecast whole = new Forecast(timeline, none, none.clone(), Band.missing(timeline), said);
        for (Forecast part : parts) {
            Forecast shared = part.slice(part.timeline.day(timeline.first()), part.timeline.day(timeline.end()));
            int day = timeline.day(shared.timeline.first());
            int at = timeline.start(day);
            shared.band.copyTo(whole.band, timeline, day);
            System.arraycopy(shared.powerKw, 0, whole.powerKw, at, shared.powerKw.length);
            System.arraycopy(shared.clearSkyKw, 0, whole.clearSkyKw, at, shared.clearSkyKw.length);
        }
        return whole;
    }

    /** Each interval of the step from a forecast of its own. They all cover the same day, whose energy has the first one's band. */
    public static Forecast splice(List<Forecast> byInterval, Step step) {
        Forecast first = byInterval.get(0);
        Forecast whole = join(first.timeline, List.of(first));
        int quarters = 4 / step.perHour();
        for (int i = 0; i < byInterval.size(); i++) {
            System.arraycopy(byInterval.get(i).powerKw, i * quarters, whole.powerKw, i * quarters, quarters);
        }
        for (Step each : Step.values()) {
            for (int row = 0; row < first.timeline.at(each).size(); row++) {
                Band own = byInterval.get(row * step.perHour() / each.perHour()).band;
                own.at(each).slice(row, row + 1).copyTo(whole.band.at(each), row);
            }
        }
        return whole;
    }
}
