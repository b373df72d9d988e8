package dev.morrow.market;

import dev.morrow.history.AsOf;
import dev.morrow.history.HeldBack;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What one plant or several delivered, in quarter hours. It is missing wherever any of them lacks a reading. */
public final class Metering {
    private final Timeline quarters;
    private final double[] kw;
    private final List<Notice> notices = new ArrayList<>();
    private final SortedMap<String, BitSet> unread = new TreeMap<>();
    private Step step = Step.QUARTER;

    public Metering(Timeline days) {
        quarters = days.at(Step.QUARTER);
        kw = new double[quarters.size()];
    }

    /**
     * Adds a plant.
     *
     * @param days those on which the plant counts
     */
    public void add(PlantData data, IntPredicate days) {
        Series own = of(data, quarters);
        Double limit = data.plant().exportLimitKw();
        if (limit != null
                && own.lastEnd(value -> value > limit / HeldBack.AT_LIMIT).isPresent()) {
            notices.add(NoticeKind.INPUT_DOUBTFUL.of(
                    data.plant().name(),
                    "the meter of " + data.plant().name()
                            + " counts more than its export limit, and all of that is settled as delivered"));
        }
        add(own, days);
        double[] read = own.onto(quarters);
        BitSet lacking = new BitSet();
        IntStream.range(0, read.length)
                .filter(i -> Double.isNaN(read[i]) && days.test(quarters.dayOf(i)))
                .forEach(lacking::set);
        unread.put(data.plant().name(), lacking);
    }

    /** Those that lack a reading of any of the quarter hours. */
    Set<String> lacking(List<Integer> rows) {
        return unread.entrySet().stream()
                .filter(plant -> rows.stream().anyMatch(plant.getValue()::get))
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    void add(Series own, IntPredicate days) {
        step = Collections.max(List.of(step, Step.covering(own.stepSeconds())));
        double[] more = own.onto(quarters);
        Arrays.setAll(kw, i -> kw[i] + (days.test(quarters.dayOf(i)) ? more[i] : 0));
    }

    /** For days on which a plant's readings cannot be had. */
    public void blank(IntPredicate days) {
        Arrays.setAll(kw, i -> days.test(quarters.dayOf(i)) ? Double.NaN : kw[i]);
    }

    /** At the readings' own step, and a day further each way. A day's total says nothing of its intervals. */
    static Series of(PlantData data, Timeline days) {
        AsOf known =
                AsOf.inHindsight(data, days.first().minusDays(1), days.end().plusDays(1));
        Timeline own = known.timeline(known.powerStep());
        double[] metered = known.meteredKw(own.step()),
                spread = data.log().spread().onto(own);
        return own.series(Column.of(metered.length, i -> spread[i] > 1 ? Double.NaN : metered[i]));
    }

    public void warn(List<Notice> more) {
        notices.addAll(more);
    }

    Timeline quarters() {
        return quarters;
    }

    double[] kw() {
        return kw;
    }

    /** The longest at which any of them is read. */
    Step step() {
        return step;
    }

    List<Notice> notices() {
        return notices;
    }
}
