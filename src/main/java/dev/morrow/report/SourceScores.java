package dev.morrow.report;

import dev.morrow.evaluate.Scoring;
import dev.morrow.evaluate.SourceForecast;
import dev.morrow.plant.Column;
import dev.morrow.stats.Scores;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One source's errors beside those of the combined forecast, on the intervals that both have. */
public record SourceScores(
        String name,
        String kind,
        double hours,
        @Nullable Double nmaePct,
        @Nullable Double rmsePct,
        @Nullable Double combinedNmaePct,
        @Nullable Double combinedRmsePct) {
    static final String CAPTION =
            "Errors are in % of kWp, on the hours that the source has. Weather alone is turned into power by physics, scaled to the measured total.";

    static List<SourceScores> of(Scoring scoring) {
        return Column.list(scoring.sources().size(), at -> {
            SourceForecast source = scoring.sources().get(at);
            Scores own = scoring.with(i -> source.powerKw()[i]).scores();
            Scores all = scoring.only(i -> !Double.isNaN(source.powerKw()[i])).scores();
            double hours = own.intervals() * scoring.timeline().step().hours();
            return new SourceScores(
                    source.name(), source.kind(), hours, own.nmaePct(), own.rmsePct(), all.nmaePct(), all.rmsePct());
        });
    }

    static Table table(List<SourceScores> sources) {
        Table table = new Table("Source", "Kind", "Hours", "Its NMAE", "Combined NMAE", "Its RMSE", "Combined RMSE");
        sources.forEach(source -> table.add(
                source.name,
                source.kind,
                Table.cell(source.hours, 0),
                Table.cell(source.nmaePct, 2),
                Table.cell(source.combinedNmaePct, 2),
                Table.cell(source.rmsePct, 2),
                Table.cell(source.combinedRmsePct, 2)));
        return table;
    }
}
