package dev.morrow.report;

import dev.morrow.monitor.TrackRecord;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.service.PlantStatus;
import dev.morrow.service.Runs;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the list of plants.
 *
 * @param yesterday null if that day has not been scored
 * @param lostKwh so far in an incident that is open
 */
public record PlantEntry(
        String name,
        @Nullable Double kwp,
        @Nullable String timezone,
        List<ForecastJson.Day> days,
        boolean scored,
        Runs.@Nullable Run lastRun,
        @Nullable String group,
        @Nullable Instant issuedAt,
        @Nullable Instant readingsUntil,
        @Nullable Instant weatherIssuedAt,
        @Nullable Yesterday yesterday,
        List<String> alerts,
        List<Notice> notices,
        @Nullable BigDecimal lostKwh) {
    /**
     * Each is null unless all the day has it.
     *
     * @param expectedKwh by the day-ahead forecast
     * @param expectedInLightKwh in the observed light, less what was declared
     */
    public record Yesterday(
            LocalDate date,
            @Nullable BigDecimal expectedKwh,
            @Nullable BigDecimal measuredKwh,
            @Nullable BigDecimal expectedInLightKwh) {}

    public static PlantEntry of(PlantStatus status, UnaryOperator<Runs.Run> shown, Instant now) {
        Runs.Run run = status.run(now).map(shown).orElse(null);
        Optional<PlantStatus.Outlook> known = Optional.ofNullable(status.outlook());
        List<Notice> alerts = status.alerts(now);
        return new PlantEntry(
                status.name(),
                known.map(it -> it.plant().kwp()).orElse(null),
                known.map(it -> it.plant().timezone().getId()).orElse(null),
                known.map(it -> days(it, it.today(now))).orElse(List.of()),
                status.track() != null,
                run,
                status.group(),
                known.map(PlantStatus.Outlook::issuedAt).orElse(null),
                known.map(it -> it.age().readingsUntil()).orElse(null),
                known.map(it -> it.age().weatherIssuedAt()).orElse(null),
                known.map(it -> yesterday(status.track(), it.today(now).minusDays(1)))
                        .orElse(null),
                Notice.texts(alerts),
                alerts,
                Optional.ofNullable(status.track())
                        .map(PlantStatus.Track::lit)
                        .map(TrackRecord.Lit::lostKwh)
                        .map(Decimals::number)
                        .orElse(null));
    }

    /** From today; or all, of a forecast that does not reach it. */
    private static List<ForecastJson.Day> days(PlantStatus.Outlook outlook, LocalDate today) {
        long past = ChronoUnit.DAYS.between(outlook.first(), today);
        return IntStream.range(past > 0 && past < outlook.kwh().length ? (int) past : 0, outlook.kwh().length)
                .mapToObj(day -> new ForecastJson.Day(
                        outlook.first().plusDays(day),
                        Decimals.number(outlook.kwh()[day]),
                        ForecastJson.byName(outlook.band(), day, View.PLAIN),
                        null))
                .toList();
    }

    private static @Nullable Yesterday yesterday(PlantStatus.@Nullable Track track, LocalDate date) {
        int day = track == null ? -1 : (int) ChronoUnit.DAYS.between(track.first(), date);
        return track == null || day < 0 || day >= track.measuredKwh().length
                ? null
                : new Yesterday(
                        date,
                        Decimals.number(track.expectedKwh()[day]),
                        Decimals.number(track.measuredKwh()[day]),
                        track.lit() == null ? null : Decimals.number(track.lit().expectedKwh()[day]));
    }
}
