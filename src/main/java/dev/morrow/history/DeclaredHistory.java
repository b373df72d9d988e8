package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.Settings;
import dev.morrow.plant.Events;
import java.time.LocalDate;

/** A history with other events. */
record DeclaredHistory(History history, Events events) implements History {
    @Override
    public PlantSpec spec() {
        return history.spec();
    }

    @Override
    public PlantData days(LocalDate first, LocalDate end) {
        return history.days(first, end).with(events);
    }

    @Override
    public PlantData all() {
        return history.all().with(events);
    }

    @Override
    public DayIndex index(Settings settings) {
        return history.index(settings);
    }
}
