package dev.morrow.registry;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a model was made from.
 *
 * @param step the one it learned at
 * @param until it saw nothing measured on or after this day
 * @param lastDay the last day with power that it saw, or null if there was none
 * @param validatedUntil its trials were held to the mask of each day from {@code until} up to this one
 * @param dataHash of all data before {@code lastDay}, which may have been incomplete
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
        String version) {

    public static String specHash(PlantData data) {
        return Digest.brief(Json.bytes(data.spec()));
    }

    public static String dataHash(PlantData data, Settings settings, @Nullable LocalDate end) {
        if (end == null) {
            return "";
        }
        Timeline days = Timeline.of(
                data.plant().timezone(), Step.HOUR, data.firstPowerDay().orElse(end), end);
        List<Series> columns = new ArrayList<>(List.of(data.power()));
        columns.addAll(data.weather()
                .asOf(ForecastOrigin.of(data.plant(), end, settings)::deadline)
                .values());
        columns.addAll(data.measured().values());
        return Digest.brief(columns.stream()
                .map(series -> series.onto(days))
                .filter(values -> Series.known(values) > 0)
                .toList());
    }

    /** The last day before the cut-off on which power was measured. */
    public static Optional<LocalDate> lastDay(PlantData data, LocalDate cutOff) {
        ZoneId zone = data.plant().timezone();
        return data.power().before(cutOff.atStartOfDay(zone).toEpochSecond()).lastDay(zone);
    }
}
