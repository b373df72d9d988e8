package dev.morrow.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.plant.Column;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** What the Hebei total's schedule costs where being short loses 60 a MWh, and being long 20. */
record BidTable(AccuracyTables table) {
    private static final LocalDate FIRST = LocalDate.parse("2018-11-01"), LAST = LocalDate.parse("2019-06-10");

    void measure() {
        ReferenceData data = table.data;
        Path fleet = data.scratch().resolve("bidders"), bid = data.scratch().resolve("bid.csv");
        ReferenceData.HEBEI.forEach(site -> data.copy(site, fleet.resolve(site.name())));
        Timeline hours = Timeline.of(ZoneId.of("Asia/Shanghai"), Step.HOUR, FIRST, LAST.plusDays(1));
        Plants.save(
                fleet.resolve("prices.csv"),
                "time,day_ahead,short,long\n"
                        + String.join("", Column.list(hours.size(), i -> hours.stamp(i) + ",100,160,80\n")));
        table.row("The Hebei total's bid", "Hours settled", "Short, MWh", "Long, MWh", "Cost per metered MWh");
        for (List<Object> costs : List.of(List.of(), List.<Object>of("--short-cost", 60, "--long-cost", 20))) {
            Plants.save(
                    bid,
                    data.morrow(Stream.concat(
                                            Stream.of("schedule", fleet, "--from", FIRST, "--to", LAST, "--fallback"),
                                            costs.stream())
                                    .toArray())
                            .out());
            List<JsonNode> settled = List.of(ReferenceData.json(
                    data.morrow("settle", fleet, bid, "--format", "json").out()));
            table.row(
                    costs.isEmpty() ? "The forecast" : "Led by the costs, at p25",
                    AccuracyTables.mean(settled, "hours", 0),
                    AccuracyTables.mean(settled, "short_mwh", 0),
                    AccuracyTables.mean(settled, "long_mwh", 0),
                    AccuracyTables.mean(settled, "imbalance_cost_per_mwh", 2));
        }
    }
}
