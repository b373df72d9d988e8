package dev.morrow.monitor;

import dev.morrow.diagnose.Inspection;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.Forecasts;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import dev.morrow.train.Preparation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps each plant's {@link TrackRecord}. */
public final class TrackRecords {
    private static final int DAYS = 30;

    private final Store store;
    private final Documents documents;
    private final Forecasts forecasts;

    public TrackRecords(Store store) {
        this.store = store;
        this.documents = new Documents(store);
        this.forecasts = new Forecasts(store);
    }

    public Optional<TrackRecord> find(String plant) {
        return documents.find(trackRecordKey(plant));
    }

    /** Without opening it, so that a damaged one does not fail a list of plants. */
    public boolean exists(String plant) {
        return !store.list(folder(plant)).isEmpty();
    }

    public TrackRecord update(PlantData data, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, data.plant().timezone());
        LocalDate end = data.lastPowerDay().orElse(today).plusDays(1);
        Scoring scoring = Scoring.of(data, issued(data.plant(), end.minusDays(DAYS), end), Step.HOUR, true);
        TrackRecord ours = new TrackRecord(
                now,
                scoring,
                Alerts.skillFell(scoring),
                Alerts.alerts(scoring),
                Stream.concat(data.warnings().stream(), Inspection.of(data, today).problems().stream())
                        .toList());
        documents.update(
                trackRecordKey(data.plant().name()),
                before ->
                        before.filter(theirs -> theirs.updatedAt().isAfter(now)).orElse(ours));
        return ours;
    }

    /** For each day, the last forecast that was issued before it began. */
    private Forecast issued(Plant plant, LocalDate first, LocalDate end) {
        List<Forecast> parts = new ArrayList<>();
        for (LocalDate from : forecasts.firstDays(plant.name())) {
            if (from.isBefore(end) && !from.isBefore(first.minusDays(Preparation.LONGEST_LEAD))) {
                forecasts.latestIntact(plant.name(), from).ifPresent(issued -> {
                    Timeline timeline = issued.forecast().timeline();
                    boolean begun = issued.issuedAt().getEpochSecond() > timeline.origin();
                    parts.add(issued.forecast().slice(begun ? 1 : 0, timeline.days()));
                });
            }
        }
        return Forecast.join(
                Timeline.of(plant.timezone(), Step.QUARTER, first, end),
                parts.stream()
                        .filter(part -> part.timeline().zone().equals(plant.timezone()))
                        .toList());
    }

    private static String folder(String plant) {
        return "scores/" + plant + "/";
    }

    private static Key<TrackRecord> trackRecordKey(String plant) {
        return Key.of(
                folder(plant) + "latest.json", "track record", TrackRecord.class, "Start a run, which replaces it");
    }
}
