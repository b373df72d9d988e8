package dev.morrow.monitor;

import dev.morrow.diagnose.Inspection;
import dev.morrow.evaluate.Expectation;
import dev.morrow.evaluate.Scoring;
import dev.morrow.expected.Watched;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.input.events.EventLog;
import dev.morrow.method.Settings;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps each plant's {@link TrackRecord}. */
public final class TrackRecords {
    private static final int DAYS = 30;
    private static final int INSPECTED_DAYS = 90;

    private final Documents documents;
    private final ForecastStore forecasts;

    public TrackRecords(Store store) {

        this.documents = new Documents(store);
        this.forecasts = new ForecastStore(store);
    }

    public Optional<TrackRecord> find(String plant) {
        return documents.find(trackRecordKey(plant));
    }

    /** Scores the day-ahead forecasts up to the last day with power. It loads the whole history only if it is thorough. */
    public TrackRecord update(History history, Instant now, boolean thorough) {
        Plant plant = history.plant();
        Settings settings = history.spec().settings();
        LocalDate today = LocalDate.ofInstant(now, plant.timezone());
        Optional<LocalDate> lastDay = history.index(settings).lastPowerDayBefore(today.plusDays(1));
        LocalDate end = lastDay.orElse(today).plusDays(1);
        PlantData data =
                history.days(end.minusDays(INSPECTED_DAYS), end.plusDays(1)).endedBy(now);
        Scoring scoring =
                Scoring.of(data, forecasts.joinedDayAhead(history.spec(), end.minusDays(DAYS), end), Step.HOUR, true);
        LocalDate lastWeather = history.index(settings).lastWeatherDay().orElse(today);
        Inspection recent = Inspection.ofRecent(data, today, lastWeather);
        Optional<TrackRecord> last = documents.findIntact(trackRecordKey(plant.name()));
        List<Notice> open = last.map(TrackRecord::notices).orElse(List.of());
        List<Notice> lasting = thorough
                ? Inspection.of(history.all().endedBy(now), today).notices().stream()
                        .filter(found -> !Watched.TOLD.contains(found.kind()))
                        .filter(found ->
                                recent.notices().stream().map(Notice::id).noneMatch(found.id()::equals))
                        .toList()
                : last.map(TrackRecord::lasting).orElse(List.of());
        Scoring judged = scoring.unthrottled();
        Optional<Expectation> expected = Expectation.of(history, end.minusDays(DAYS), end, now);
        List<Notice> alerts = Notice.dated(
                Notice.merged(List.of(
                        Alerts.alerts(judged, expected.map(Expectation::vouched).orElse(Set.of())),
                        new EventLog(documents, plant.name()).damage(now),
                        forecasts.damage(plant.name(), end.minusDays(DAYS), today.plusDays(2), now))),
                open,
                now);
        List<Notice> problems =
                Notice.dated(Notice.merged(List.of(data.warnings(), lasting, recent.problems())), open, now);
        TrackRecord ours = new TrackRecord(
                now,
                scoring,
                Alerts.skillFell(judged),
                alerts,
                problems,
                lasting,
                expected.map(found -> new TrackRecord.Lit(
                                found.allowedKwh(),
                                found.open() == null ? null : found.open().lostKwh()))
                        .orElse(null));
        documents.update(
                trackRecordKey(data.plant().name()),
                before -> before.filter(theirs -> Precedence.isNewer(theirs.updatedAt(), now))
                        .orElse(ours));
        return ours;
    }

    private static String folder(String plant) {
        return "scores/" + plant + "/";
    }

    private static Key<TrackRecord> trackRecordKey(String plant) {
        return Key.of(
                folder(plant) + "latest.json", "track record", TrackRecord.class, "Start a run, which replaces it");
    }
}
