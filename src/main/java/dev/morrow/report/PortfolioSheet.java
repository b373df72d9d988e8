package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.stats.Scores;
import java.util.SortedMap;

/** A portfolio's {@code scores.json}: those of its total, and each plant's own. */
public record PortfolioSheet(
        @JsonUnwrapped ScoreSheet total, SortedMap<String, Scores> plants, SortedMap<String, String> missing) {
    Table table() {
        Table table = new Table("Plant", "NMAE, % of kWp", "RMSE, % of kWp", "Skill, %");
        plants.forEach((name, scores) -> table.add(
                name,
                Table.cell(scores.nmaePct(), 2),
                Table.cell(scores.rmsePct(), 2),
                Table.cell(scores.skillPct(), 1)));
        return table;
    }

    public String text() {
        return total.text() + "\n" + table().text();
    }
}
