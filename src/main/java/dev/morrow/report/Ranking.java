package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.backtest.Comparison;
import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.BandScores;
import dev.morrow.stats.Estimate;
import dev.morrow.stats.Scores;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comparison as users see it. */
public record Ranking(String plant, LocalDate from, LocalDate to, List<Place> methods) {
    /** The interval is of the method's NMAE less the best one's, at 95 %. */
    public record Place(
            String method,
            @JsonUnwrapped Scores scores,
            @JsonUnwrapped BandScores band,
            double behindBestPct,
            @Nullable Double lowPct,
            @Nullable Double highPct,
            boolean reallyBehind) {}

    public static Ranking of(Comparison comparison) {
        Scoring first = comparison.ranking().get(0).scoring();
        List<Place> places = new ArrayList<>();
        for (Comparison.Entry entry : comparison.ranking()) {
            Estimate gap = entry.behindBest();
            Double low = Scores.defined(gap.low()), high = Scores.defined(gap.high());
            BandScores band = entry.scoring().bandScores(List.of());
            places.add(new Place(
                    entry.method(), entry.scoring().scores(), band, gap.mean(), low, high, entry.isReallyBehind()));
        }
        Timeline days = first.timeline();
        return new Ranking(first.plant().name(), days.first(), days.end().minusDays(1), places);
    }

    public Table table() {
        Table table = new Table(
                Spelling.words("method nmae_pct rmse_pct skill_pct crps_pct behind_best_pct low_pct high_pct verdict"));
        for (int rank = 0; rank < methods.size(); rank++) {
            Place place = methods.get(rank);
            table.add(
                    place.method,
                    Table.cell(place.scores.nmaePct(), 2),
                    Table.cell(place.scores.rmsePct(), 2),
                    Table.cell(place.scores.skillPct(), 1),
                    Table.cell(place.band.crpsPct(), 2),
                    Table.cell(place.behindBestPct, 2),
                    Table.cell(place.lowPct, 2),
                    Table.cell(place.highPct, 2),
                    rank == 0 ? "best" : place.reallyBehind ? "really worse" : "could be chance");
        }
        return table;
    }

    public String title() {
        return plant + ", " + from + " to " + to + ", on the same "
                + methods.get(0).scores.intervals() + " intervals";
    }

    public String text() {
        return title() + "\n\n" + table().text()
                + "\nlow_pct and high_pct bound a 95 % interval for the difference in NMAE, paired week by week.\n";
    }
}
