package dev.morrow.service;

import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.Cleaning;
import dev.morrow.history.Intake;
import dev.morrow.history.StoredHistory;
import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.losses.Evidence;
import dev.morrow.losses.Losses;
import dev.morrow.market.Prices;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.portfolio.Total;
import dev.morrow.portfolio.TotalReadings;
import dev.morrow.store.Documents;
import dev.morrow.store.Store;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sets what a service issued on some past days beside what its plants then measured. It stores nothing. */
public record Hindsight(Store store, PlantCatalog plants, Instant now) {

    /** With the month before, by which readings are judged. */
    public PlantData readings(PlantSpec spec, Timeline days) {
        return Intake.peek(store, plants.folder(spec.plant().name()), spec, now, true)
                .days(
                        days.first().minusDays(Cleaning.MEMORY_DAYS + 1),
                        days.end().plusDays(1))
                .endedBy(now);
    }

    /** Empty if the plant is gone, or its plant.yaml is broken. */
    public Optional<PlantSpec> spec(String plant) {
        return Documents.unlessDamaged(() -> plants.spec(plant));
    }

    /**
     * Hands over the readings of each plant with the days on which it counts, or only those days if it has none to give.
     *
     * @param counted the plants of each day
     */
    public List<Notice> each(
            Timeline days,
            List<List<String>> counted,
            BiConsumer<PlantData, IntPredicate> found,
            Consumer<IntPredicate> lost) {
        SortedMap<String, BitSet> byPlant = new TreeMap<>();
        IntStream.range(0, counted.size())
                .forEach(day -> counted.get(day)
                        .forEach(plant -> byPlant.computeIfAbsent(plant, unused -> new BitSet())
                                .set(day)));
        Set<String> unread = new TreeSet<>();
        byPlant.forEach((plant, own) -> spec(plant)
                .flatMap(spec -> Documents.unlessDamaged(() -> Optional.of(readings(spec, days))))
                .ifPresentOrElse(data -> found.accept(data, own::get), () -> {
                    lost.accept(own::get);
                    unread.add(plant);
                }));
        lost.accept(day -> counted.get(day).isEmpty());
        return unread.isEmpty()
                ? List.of()
                : List.of(NoticeKind.PLANTS_LEFT_OUT.of("the readings of " + Portfolio.named(unread)
                        + " cannot be had, so the days on which they count are left out"));
    }

    /** The track record of a total, each day against the plants that were in it. Empty if no day has one. */
    public Optional<TrackRecord> score(Timeline days, List<Optional<GateTotal>> byDay) {
        List<Optional<GateTotal>> totals = byDay.stream()
                .map(day -> day.filter(total ->
                        total.position().deliverable().timeline().zone().equals(days.zone())))
                .toList();
        List<IssuedForecast> issued = totals.stream()
                .flatMap(day -> day.map(GateTotal::available).stream())
                .map(Total::issued)
                .toList();
        if (issued.isEmpty()) {
            return Optional.empty();
        }
        TotalReadings readings = new TotalReadings(days);
        List<Notice> problems = each(
                days,
                totals.stream()
                        .map(day -> day.map(GateTotal::plants).orElse(List.of()))
                        .toList(),
                (data, own) -> readings.add(Scoring.ofReadings(data, days), own),
                readings::blank);
        Scoring scoring = readings.beside(
                issued.get(issued.size() - 1).plant(),
                Forecast.join(
                        days, issued.stream().map(IssuedForecast::forecast).toList()),
                true);
        return Optional.of(new TrackRecord(
                now,
                scoring,
                false,
                List.of(),
                Notice.dated(Notice.merged(List.of(problems, readings.notices())), List.of(), days.instant(0)),
                List.of(),
                null));
    }

    public TrackRecord score(PlantSpec spec, Timeline days) {
        Forecast issued = new ForecastStore(store).joinedDayAhead(spec, days.first(), days.end());
        return new TrackRecord(
                now,
                Scoring.of(readings(spec, days), issued, days.step(), true),
                false,
                List.of(),
                List.of(),
                List.of(),
                null);
    }

    public Losses losses(PlantSpec spec, Timeline days, Optional<Prices> prices) {
        Forecast issued = new ForecastStore(store).joinedDayAhead(spec, days.first(), days.end());
        StoredHistory history = Intake.peek(store, plants.folder(spec.plant().name()), spec, now, true);
        return Losses.of(
                Evidence.of(history, days.first(), days.end(), now),
                issued.timeline().series(issued.powerKw()),
                prices);
    }
}
