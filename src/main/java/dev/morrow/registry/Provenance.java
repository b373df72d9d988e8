package dev.morrow.registry;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.Settings;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model was made from.
 *
 * @param step the one it learned at
 * @param until it saw nothing measured on or after this day
 * @param lastDay the last day with power that it saw, or null if there was none
 * @param validatedUntil its trials were held to the mask of each day from {@code until} up to this one
 * @param dataHash of all data before {@code lastDay}, which may have been incomplete
 * @param hashVersion 0 in a model of format 1, whose hash was made otherwise, and 1 in one of format 2
 */
public record Provenance(
        Plant plant,
        String method,
        Step step,
        long seed,
        Settings settings,
        LocalDate firstDay,
        LocalDate until,
        @Nullable LocalDate lastDay,
        LocalDate validatedUntil,
        String specHash,
        String dataHash,
        String version,
        int hashVersion) {
    public static final int HASH_VERSION = 2;

    public static String specHash(PlantSpec spec) {
        return Digest.brief(Json.bytes(spec));
    }

    public static String dataHash(History history, Settings settings, @Nullable LocalDate lastDay) {
        return lastDay == null ? "" : history.index(settings).checksum(lastDay) + eventsHash(history, lastDay);
    }

    /** Of the events as far as they lie before that day; empty without any. */
    private static String eventsHash(History history, LocalDate end) {
        long last = end.atStartOfDay(history.plant().timezone()).toEpochSecond();
        List<String> spans = history.events().knownAt(Instant.MAX).all().stream()
                .filter(event -> event.startSecond() < last)
                .map(event -> event.id() + " " + Math.min(last, event.endSecond()))
                .sorted()
                .toList();
        return spans.isEmpty() ? "" : Digest.brief(Json.bytes(spans));
    }

    public boolean ofFormat1() {
        return hashVersion == 0;
    }

    /** Whether the history that it learned from is still the same. Before format 3, a throttled one was read otherwise. */
    public boolean matches(History history) {
        return (hashVersion == HASH_VERSION || plant.exportLimitKw() == null)
                && dataHash.equals(
                        ofFormat1() && lastDay != null
                                ? format1Hash(history.all(), lastDay) + eventsHash(history, lastDay)
                                : dataHash(history, settings, lastDay));
    }

    /** Models that differ in these are not successors of each other: one of them is an experiment. */
    public boolean hasSettingsOf(Provenance other) {
        return settings.equals(other.settings);
    }

    private String format1Hash(PlantData data, LocalDate end) {
        Timeline days = Timeline.of(
                data.plant().timezone(), Step.HOUR, data.firstPowerDay().orElse(end), end);
        List<Series> columns = new ArrayList<>(List.of(data.power()));
        columns.addAll(data.weather()
                .asOf(ForecastOrigin.dayAhead(data.plant(), end, settings)::deadline)
                .values());
        columns.addAll(data.measured().values());
        return Digest.brief(columns.stream()
                .map(series -> series.onto(days))
                .filter(values -> Series.known(values) > 0)
                .toList());
    }
}
