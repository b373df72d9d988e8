package dev.morrow.report;

import dev.morrow.market.Settlement;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A settlement as it is given out.
 *
 * @param prices "single" for one imbalance price, and "dual" for two
 */
public record SettlementJson(
        String plant,
        LocalDate from,
        LocalDate to,
        String prices,
        double hours,
        double unsettledHours,
        BigDecimal scheduledMwh,
        BigDecimal meteredMwh,
        BigDecimal shortMwh,
        BigDecimal longMwh,
        BigDecimal dayAheadRevenue,
        BigDecimal revenue,
        BigDecimal imbalanceCost,
        @Nullable BigDecimal imbalanceCostPerMwh,
        List<String> warnings,
        List<Notice> notices) {
    public static SettlementJson of(String name, Settlement settled) {
        DoubleFunction<BigDecimal> number = value -> Decimals.number(value, 6);
        return new SettlementJson(
                name,
                settled.days().first(),
                settled.days().end().minusDays(1),
                settled.singlePrice() ? "single" : "dual",
                settled.hours(),
                settled.unsettledHours(),
                number.apply(settled.scheduledMwh()),
                number.apply(settled.meteredMwh()),
                number.apply(settled.shortMwh()),
                number.apply(settled.longMwh()),
                number.apply(settled.dayAheadRevenue()),
                number.apply(settled.revenue()),
                number.apply(settled.imbalanceCost()),
                Decimals.number(settled.imbalanceCost() / settled.meteredMwh()),
                Notice.texts(settled.notices()),
                settled.notices());
    }

    public String text() {
        Table table = new Table("", "");
        BiConsumer<String, BigDecimal> mwh =
                (name, value) -> table.add(name + ", MWh", Decimals.fixed(value.doubleValue(), 3));
        BiConsumer<String, BigDecimal> money = (name, value) -> table.add(name, Decimals.fixed(value.doubleValue(), 2));
        mwh.accept("Scheduled", scheduledMwh);
        mwh.accept("Metered", meteredMwh);
        mwh.accept("Short", shortMwh);
        mwh.accept("Long", longMwh);
        money.accept("Day-ahead sale", dayAheadRevenue);
        money.accept("Revenue, after imbalance", revenue);
        money.accept("Cost of imbalance", imbalanceCost);
        if (imbalanceCostPerMwh != null) {
            money.accept("The same per metered MWh", imbalanceCostPerMwh);
        }
        return plant + ", " + from + " to " + to + ": " + Decimals.of(hours) + " hours settled, under "
                + (prices.equals("single") ? "one imbalance price" : "two imbalance prices")
                + ".\nThe cost is against having sold exactly what was metered, a day ahead.\n" + table.text();
    }
}
