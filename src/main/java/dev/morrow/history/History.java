package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.Settings;
import dev.morrow.plant.Events;
import dev.morrow.plant.Plant;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** A plant's readings and weather, from which a forecast loads only the days that it needs. */
public interface History {
    /** Of data that has been read whole. */
    static History of(PlantData data) {
        return new LoadedHistory(data);
    }

    PlantSpec spec();

    default Plant plant() {
        return spec().plant();
    }

    /** At least the days from {@code first} up to {@code end}. */
    PlantData days(LocalDate first, LocalDate end);

    PlantData all();

    Events events();

    /** For a model that is to be used at that instant: it learns from earlier days, but by all that has been declared of them since. */
    default History declaredBy(Instant instant) {
        return new DeclaredHistory(this, events().settledAt(instant));
    }

    /** Those days as they were known at the origin. */
    default AsOf asOf(ForecastOrigin origin, LocalDate first, LocalDate end) {
        return AsOf.of(days(first, end), origin, first, end);
    }

    /** For judging those days beside their observed light, by all that is known now. Empty if there is none near them. */
    default Optional<AsOf> lit(LocalDate first, LocalDate end, Instant now) {
        return Observing.firstLight(days(first, end))
                .map(any -> asOf(
                        ForecastOrigin.live(plant(), spec().settings(), now).startingOn(first),
                        first.minusDays(Cleaning.MEMORY_DAYS),
                        end));
    }

    /** With each day's weather as it stood when the settings' day-ahead forecast was due. */
    DayIndex index(Settings settings);
}
