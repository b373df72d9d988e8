package dev.morrow.report;

import dev.morrow.battery.Simulation;
import dev.morrow.battery.Site;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Spelling;
import java.util.List;

/** A battery's plan and its record, as tables. */
public final class BatteryTables {
    private BatteryTables() {}

    public static Table plan(Simulation plan) {
        Table table = new Table(
                Spelling.words("time power_kw load_kw charge_above_kw battery_kw grid_kw curtailed_kw charge_pct"));
        for (int i : ForecastFormat.known(plan.powerKw())) {
            Site.Flow flow = plan.flows().get(i);
            double charge = 100 * flow.storedKwh() / plan.site().capacityKwh();
            double[] values = {
                plan.powerKw()[i],
                plan.loadKw()[i],
                plan.chargeAboveKw()[i],
                flow.batteryKw(),
                flow.gridKw(),
                flow.curtailedKw(),
                charge
            };
            table.add(plan.timeline().stamp(i), Column.list(values.length, at -> Decimals.fixed(values[at], 2)));
        }
        return table;
    }

    public static Table replay(List<Simulation> strategies) {
        Table table = new Table(
                Spelling.words(
                        "strategy self_consumption_pct peak_feed_in_kw mean_daily_peak_kw curtailed_kwh cycles hours_full bought_kwh"));
        strategies.stream()
                .map(Simulation::totals)
                .forEach(totals -> table.add(
                        totals.strategy(),
                        Table.cell(totals.selfConsumptionPct(), 1),
                        Table.cell(totals.peakFeedInKw(), 2),
                        Table.cell(totals.meanDailyPeakKw(), 2),
                        Table.cell(totals.curtailedKwh(), 1),
                        Table.cell(totals.cycles(), 1),
                        Table.cell(totals.hoursFull(), 0),
                        Table.cell(totals.boughtKwh(), 0)));
        return table;
    }
}
