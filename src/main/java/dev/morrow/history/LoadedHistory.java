package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.Settings;
import dev.morrow.plant.Events;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A history that is in memory whole, as for one command. */
final class LoadedHistory implements History {
    private final PlantData data;
    private final Map<Optional<LocalTime>, DayIndex> byGate = new ConcurrentHashMap<>();

    LoadedHistory(PlantData data) {
        this.data = data;
    }

    @Override
    public PlantSpec spec() {
        return data.spec();
    }

    @Override
    public PlantData days(LocalDate first, LocalDate end) {
        return data;
    }

    @Override
    public Events events() {
        return data.events();
    }

    @Override
    public PlantData all() {
        return data;
    }

    @Override
    public DayIndex index(Settings settings) {
        return byGate.computeIfAbsent(Optional.ofNullable(settings.issueTime()), unused -> DayIndex.of(data, settings));
    }
}
