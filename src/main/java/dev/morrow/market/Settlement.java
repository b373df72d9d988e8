package dev.morrow.market;

import dev.morrow.forecast.DataAge;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Portfolio;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a schedule earned, in the currency of the prices. All sums are over the hours that could be settled.
 *
 * @param revenue that of the day-ahead sale, with what the imbalance then brought or took
 * @param imbalanceCost how much more it would have earned to sell exactly what was metered, a day ahead
 */
public record Settlement(
        Timeline days,
        boolean singlePrice,
        double hours,
        double unsettledHours,
        double scheduledMwh,
        double meteredMwh,
        double shortMwh,
        double longMwh,
        double dayAheadRevenue,
        double revenue,
        double imbalanceCost,
        List<Notice> notices) {
    private static final String UNREAD = "have no reading";
    private static final double MWH_PER_KW = Step.QUARTER.hours() / 1000;

    /** Within a period, being short and being long cancel. That is the shorter of the sale's and the price's interval, or the meter's if longer. */
    public static Settlement of(Sales sales, Metering meter, Prices prices) {
        Timeline quarters = meter.quarters();
        double[] sold = sales.kw().onto(quarters),
                metered = meter.kw(),
                dayAhead = prices.dayAhead().onto(quarters);
        double[] whenShort = prices.whenShort().onto(quarters),
                whenLong = prices.whenLong().onto(quarters);
        double[] imbalance = Series.missing(sold.length), price = new double[sold.length];
        Map<String, List<Integer>> lacking = new TreeMap<>();
        for (int from = 0, to; from < sold.length; from = to) {
            long second = quarters.epochSecond(from);
            Step period = Collections.max(List.of(meter.step(), Step.covering((int)
                    Math.min(sales.seconds().at(second), prices.seconds().at(second)))));
            int parts = 4 / period.perHour();
            to = (from / parts + 1) * parts;
            int[] rows = IntStream.range(from, to).toArray();
            double net = Column.sum(rows, i -> metered[i] - sold[i]);
            double[] applies = net < 0 ? whenShort : whenLong;
            // No price could make such a period worth anything, so none is missed.
            boolean idle = Arrays.stream(rows).allMatch(i -> sold[i] == 0 && metered[i] == 0);
            if (!Double.isNaN(net + Column.sum(rows, i -> dayAhead[i] + applies[i]))) {
                for (int i : rows) {
                    imbalance[i] = net / rows.length;
                    price[i] = applies[i];
                }
            } else if (!idle && !Double.isNaN(Column.sum(rows, i -> sold[i]))) {
                lacking.computeIfAbsent(Double.isNaN(net) ? UNREAD : "have no price", unused -> new ArrayList<>())
                        .addAll(IntStream.of(rows).boxed().toList());
            } else if (second + period.seconds() > sales.kw().origin()
                    && second < sales.kw().end()
                    && Arrays.stream(rows).anyMatch(i -> metered[i] > 0 || sold[i] > 0)) {
                lacking.computeIfAbsent("are not in the schedule", unused -> new ArrayList<>())
                        .addAll(IntStream.of(rows).boxed().toList());
            }
        }
        int[] settled = Column.rows(sold.length, i -> !Double.isNaN(imbalance[i]));
        ToDoubleFunction<IntToDoubleFunction> sum = kw -> MWH_PER_KW * Column.sum(settled, kw);
        List<Notice> notices = new ArrayList<>(meter.notices());
        lacking.forEach((why, rows) ->
                notices.add(notice(why, why.equals(UNREAD) ? meter.lacking(rows) : Set.of(), rows, quarters)));
        double sale = sum.applyAsDouble(i -> sold[i] * dayAhead[i]);
        double revenue = sale + sum.applyAsDouble(i -> (metered[i] - sold[i]) * price[i]);
        return new Settlement(
                quarters,
                prices.single(),
                settled.length * Step.QUARTER.hours(),
                lacking.values().stream().mapToInt(List::size).sum() * Step.QUARTER.hours(),
                sum.applyAsDouble(i -> sold[i]),
                sum.applyAsDouble(i -> metered[i]),
                sum.applyAsDouble(i -> Math.max(0, -imbalance[i])),
                sum.applyAsDouble(i -> Math.max(0, imbalance[i])),
                sale,
                revenue,
                sum.applyAsDouble(i -> metered[i] * dayAhead[i]) - revenue,
                Notice.dated(notices, List.of(), quarters.instant(0)));
    }

    private static Notice notice(String why, Set<String> plants, List<Integer> rows, Timeline quarters) {
        Instant first = quarters.time(rows.get(0)).toInstant();
        return NoticeKind.NOT_SETTLED
                .of(
                        why,
                        Decimals.of(rows.size() * Step.QUARTER.hours()) + " hours " + why
                                + (plants.isEmpty() ? "" : " of " + Portfolio.named(plants))
                                + ", and are not settled; the first begins at " + DataAge.local(first, quarters.zone()))
                .during(first, quarters.time(rows.get(rows.size() - 1) + 1).toInstant());
    }

    /** Refuses one that has settled nothing but idle hours, while others are open. */
    public Settlement requireAny() {
        if (hours == 0 || (unsettledHours > 0 && meteredMwh == 0 && scheduledMwh == 0)) {
            throw new BadInputException(
                    "nothing can be settled"
                            + notices.stream()
                                    .filter(notice -> notice.kind() == NoticeKind.PLANTS_LEFT_OUT
                                            || notice.kind() == NoticeKind.NOT_SETTLED)
                                    .map(notice -> ": " + notice.text())
                                    .findFirst()
                                    .orElse("")
                            + ". Check that the schedule, the readings and the prices cover the same days, at a step of an hour or less.");
        }
        return this;
    }
}
