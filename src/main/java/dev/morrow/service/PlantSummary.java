package dev.morrow.service;

import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Power;
import dev.morrow.portfolio.Contribution;
import dev.morrow.portfolio.Misses;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One small document for each plant, which every run brings up to date, so that lists and totals need no other.
 *
 * @param deliverable null if nothing caps the forecast
 */
public record PlantSummary(
        PlantStatus status,
        @Nullable Contribution forecast,
        @Nullable Contribution deliverable,
        @Nullable Misses misses) {
    static final String FOLDER = "summaries/";

    static Key<PlantSummary> key(String plant) {
        return Key.of(FOLDER + plant + ".json", "plant summary", PlantSummary.class, "Delete it, and it is made again");
    }

    /** Whether a run has seen the plant's files as they now are. */
    public static boolean hasSeen(Store store, String plant, String files) {
        return new Documents(store)
                .findIntact(key(plant))
                .filter(summary -> files.equals(summary.status.files()))
                .isPresent();
    }

    static PlantSummary empty(String plant) {
        return new PlantSummary(new PlantStatus(plant, null, null, null, null, null, List.of()), null, null, null);
    }

    /** From the plant's own documents wherever no run has left one, as in a store of an earlier release. */
    static PlantSummary load(Store store, String plant, Instant now) {
        PlantSummary summary = Documents.unlessDamaged(() -> new Documents(store).find(key(plant)))
                .orElse(empty(plant));
        if (summary.status.lastRun() == null) {
            PlantSummary stored = summary;
            summary = Documents.unlessDamaged(() -> new Runs(store).latest(plant, now))
                    .map(run -> stored.with(run, now))
                    .orElse(summary);
        }
        if (summary.forecast == null
                || (summary.deliverable == null && summary.forecast.plant().exportLimitKw() != null)) {
            summary = Documents.unlessDamaged(() -> new ForecastStore(store).latest(plant))
                    .map(summary::with)
                    .orElse(summary);
        }
        return summary.misses != null
                ? summary
                : Documents.unlessDamaged(() -> new TrackRecords(store).find(plant))
                        .map(summary::with)
                        .orElse(summary);
    }

    /** Unless it knows of a later one. */
    PlantSummary with(Runs.Run run, Instant now) {
        Runs.Run known = status.lastRun();
        boolean older = known != null
                && (Precedence.isNewer(known.requestedAt(), run.requestedAt(), now)
                        || (known.id().equals(run.id()) && run.endedAt() == null));
        return older ? this : with(status.group(), run, status.files(), status.troublesAfter(run));
    }

    PlantSummary withFiles(String stamp) {
        return with(status.group(), status.lastRun(), stamp, status.troubles());
    }

    PlantSummary inGroup(@Nullable String group) {
        return with(group, status.lastRun(), status.files(), status.troubles());
    }

    private PlantSummary with(
            @Nullable String group, Runs.@Nullable Run run, @Nullable String files, List<Notice> troubles) {
        PlantStatus changed =
                new PlantStatus(status.name(), group, run, files, status.outlook(), status.track(), troubles);
        return new PlantSummary(changed, forecast, deliverable, misses);
    }

    /** Of two runs at once, the one that began first may end last. */
    PlantSummary with(IssuedForecast live, Instant askedAt) {
        Runs.Run last = status.lastRun();
        boolean overtaken = last != null
                && Precedence.isNewer(last.requestedAt(), askedAt)
                && last.status() == Runs.Status.SUCCEEDED;
        return overtaken ? this : with(live);
    }

    private PlantSummary with(IssuedForecast live) {
        IssuedForecast capped = live.as(Power.DELIVERABLE);
        return new PlantSummary(
                status.with(PlantStatus.Outlook.of(live), status.track()),
                Contribution.of(live),
                capped.equals(live) ? null : Contribution.of(capped),
                misses);
    }

    PlantSummary with(TrackRecord record) {
        PlantStatus changed = status.with(status.outlook(), PlantStatus.Track.of(record));
        return new PlantSummary(changed, forecast, deliverable, Misses.of(record.scoring()));
    }
}
