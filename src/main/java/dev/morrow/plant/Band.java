package dev.morrow.plant;

import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A forecast's uncertainty. Each step has its own, as has each day's energy, because errors partly cancel over a longer
 * span: quantiles cannot be averaged or added up.
 */
public record Band(Quantiles quarterKw, Quantiles halfKw, Quantiles hourKw, Quantiles dayKwh) {
    public static Band missing(Timeline timeline) {
        int hours = timeline.at(Step.HOUR).size();
        IntFunction<Quantiles> none = perHour -> Quantiles.missing(perHour * hours);
        return new Band(none.apply(4), none.apply(2), none.apply(1), Quantiles.missing(timeline.days()));
    }

    public Quantiles at(Step step) {
        return switch (step) {
            case QUARTER -> quarterKw;
            case HALF -> halfKw;
            case HOUR -> hourKw;
        };
    }

    Band slice(Timeline timeline, int fromDay, int toDay) {
        Function<Step, Quantiles> cut = step -> at(step).slice(
                        timeline.at(step).start(fromDay), timeline.at(step).start(toDay));
        return new Band(
                cut.apply(Step.QUARTER), cut.apply(Step.HALF), cut.apply(Step.HOUR), dayKwh.slice(fromDay, toDay));
    }

    void copyTo(Band other, Timeline otherTimeline, int day) {
        for (Step step : Step.values()) {
            at(step).copyTo(other.at(step), otherTimeline.at(step).start(day));
        }
        dayKwh.copyTo(other.dayKwh, day);
    }
}
