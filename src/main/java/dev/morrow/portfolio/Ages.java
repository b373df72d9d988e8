package dev.morrow.portfolio;

import dev.morrow.forecast.DataAge;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How new the data of a total's plants is. */
final class Ages {
    private final SortedMap<String, DataAge> byPlant = new TreeMap<>();

    void add(String plant, DataAge age) {
        byPlant.put(plant, age);
    }

    /** The oldest weather, and the oldest readings of the plants that still report. A notice names the others. */
    DataAge together(Instant at) {
        DataAge all = byPlant.values().stream().reduce(DataAge.UNKNOWN, DataAge::and);
        DataAge reporting = byPlant.values().stream()
                .filter(age -> age.readingsUntil() != null && !age.hasOldReadings(at))
                .reduce(DataAge::and)
                .orElse(all);
        return new DataAge(
                reporting.readingsUntil(), all.weatherIssuedAt(), all.weatherFetched(), reporting.readingsLateAt());
    }

    List<Notice> notices(Instant at, ZoneId zone) {
        // Files may come only every few days, so that is no alert. But it explains why today's energy is partly an
        // estimate.
        Instant newest = byPlant.values().stream()
                .flatMap(age -> Stream.ofNullable(age.readingsUntil()))
                .max(Comparator.naturalOrder())
                .orElse(at);
        Predicate<DataAge> behind = age -> age.readingsUntil() != null
                && age.readingsUntil().plus(Duration.ofDays(1)).isBefore(newest);
        return Stream.of(
                        notice(
                                NoticeKind.READINGS_BEHIND,
                                "the readings are over a day behind the newest",
                                age -> behind.test(age) && !age.hasOldReadings(at),
                                DataAge::readingsUntil,
                                zone),
                        notice(
                                NoticeKind.READINGS_OLD,
                                "the readings are old",
                                age -> age.hasOldReadings(at),
                                DataAge::readingsUntil,
                                zone),
                        notice(
                                NoticeKind.WEATHER_OLD,
                                "the weather forecast is old",
                                age -> age.hasOldWeather(at),
                                DataAge::weatherIssuedAt,
                                zone))
                .flatMap(notices -> notices)
                .toList();
    }

    private Stream<Notice> notice(
            NoticeKind kind,
            String what,
            Predicate<DataAge> old,
            Function<DataAge, @Nullable Instant> last,
            ZoneId zone) {
        SortedMap<String, DataAge> late = new TreeMap<>(byPlant);
        late.values().removeIf(old.negate());
        return late.values().stream()
                .flatMap(age -> Stream.ofNullable(last.apply(age)))
                .min(Comparator.naturalOrder())
                .stream()
                .map(since -> kind.of(
                                what + " for " + late.size() + " of " + byPlant.size() + " plants, the oldest from "
                                        + DataAge.local(since, zone) + ": " + Portfolio.named(late.keySet()))
                        .during(since, null));
    }
}
