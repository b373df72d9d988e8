package dev.morrow.service;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.DataAge;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a list of plants shows of one.
 *
 * @param files the stamp of the files that its last run saw
 * @param outlook null before its first forecast
 * @param track null before its first scores
 * @param troubles what keeps its runs from renewing its forecast. They outlast the start of the next run
 */
public record PlantStatus(
        String name,
        @Nullable String group,
        Runs.@Nullable Run lastRun,
        @Nullable String files,
        @Nullable Outlook outlook,
        @Nullable Track track,
        List<Notice> troubles) {
    public PlantStatus {
        // Format 2 had none.
        troubles = requireNonNullElse(troubles, List.of());
    }

    /**
     * The live forecast by day.
     */
    public record Outlook(
            Plant plant,
            Instant issuedAt,
            DataAge age,

            LocalDate first,
            double[] kwh,
            Quantiles band,
            List<Notice> alerts,
            @Nullable LocalTime gate) {
        static Outlook of(IssuedForecast issued) {
            Forecast forecast = issued.forecast();
            Quantiles band = forecast.band().dayKwh().onto(new double[] {10, 50, 90});
            List<Notice> alerts = Notice.alerts(issued.notices());
            return new Outlook(
                    issued.plant(),
                    issued.issuedAt(),
                    issued.age(),
                    issued.from(),
                    forecast.dailyKwh(),
                    band,
                    alerts,
                    issued.gate());
        }

        public LocalDate today(Instant now) {
            return LocalDate.ofInstant(now, plant.timezone());
        }
    }

    /**
     * The last days that were scored. Energy is missing for a day that is incomplete.
     *
     * @param expectedKwh by the day-ahead forecast
     */
    public record Track(
            List<Notice> alerts,
            LocalDate first,
            double[] expectedKwh,
            double[] measuredKwh,
            TrackRecord.@Nullable Lit lit) {
        private static final int DAYS = 3;

        static Track of(TrackRecord record) {
            int days = record.scoring().timeline().days();
            Scoring last = record.scoring().slice(Math.max(0, days - DAYS), days);
            Timeline kept = last.timeline();
            TrackRecord.Lit lit = record.lit();
            return new Track(
                    record.alerts(),
                    kept.first(),
                    kept.dailyKwh(last.forecastKw()),
                    kept.dailyKwh(last.meteredKw()),
                    lit == null
                            ? null
                            : new TrackRecord.Lit(
                                    Arrays.copyOfRange(lit.expectedKwh(), days - kept.days(), days), lit.lostKwh()));
        }
    }

    PlantStatus with(@Nullable Outlook live, @Nullable Track scored) {
        return new PlantStatus(name, group, lastRun, files, live, scored, troubles);
    }

    PlantStatus with(List<Notice> more) {
        return more.isEmpty()
                ? this
                : new PlantStatus(name, group, lastRun, files, outlook, track, Notice.merged(List.of(more, troubles)));
    }

    /** A trouble that the run before had too keeps its start. */
    List<Notice> troublesAfter(Runs.Run run) {
        List<Notice> own = switch (run.status()) {
            case FAILED ->
                List.of(NoticeKind.RUN_FAILED.of(
                        "the last run failed: " + run.withoutRawCause().reason()));
            case WAITING ->
                outlook == null
                        ? List.of()
                        : List.of(NoticeKind.RUN_WAITING.of("the forecast is no longer renewed: "
                                + requireNonNull(run.reason()).replace(" yet", " any more")));
            case SUCCEEDED -> List.of();
            case RUNNING, SUPERSEDED -> troubles;
        };
        return Notice.dated(own, troubles, run.requestedAt());
    }

    /** Why its runs no longer renew its forecast, if they do not. */
    Optional<Notice> stoppage() {
        List<Notice> ofLast = lastRun == null ? List.of() : troublesAfter(lastRun);
        return Stream.concat(troubles.stream(), ofLast.stream())
                .filter(notice -> notice.kind() == NoticeKind.RUN_FAILED || notice.kind() == NoticeKind.RUN_WAITING)
                .findFirst();
    }

    public Optional<Runs.Run> run(Instant now) {
        return Optional.ofNullable(lastRun).map(run -> run.seenAt(now));
    }

    /** All that should bring an operator to look, as of the given instant. */
    public List<Notice> alerts(Instant now) {
        List<Notice> alerts = new ArrayList<>(troubles);
        run(now).ifPresent(run -> alerts.addAll(troublesAfter(run)));
        boolean renewed = alerts.stream()
                .noneMatch(alert -> alert.kind() == NoticeKind.RUN_FAILED || alert.kind() == NoticeKind.RUN_WAITING);
        if (track != null) {
            alerts.addAll(track.alerts);
        }
        if (outlook != null) {
            outlook.alerts.stream()
                    .filter(alert -> alert.kind() != NoticeKind.CLOCK_JUMPED
                            || requireNonNullElse(alert.until(), now).isAfter(now))
                    .forEach(alerts::add);
            alerts.addAll(DataAge.clockWarnings(outlook.issuedAt, now, outlook.plant.timezone()));
            DataAge age = renewed ? outlook.age : outlook.age.frozenAt(outlook.issuedAt);
            alerts.addAll(age.warnings(now, outlook.plant.timezone(), outlook.first.plusDays(outlook.kwh.length - 1L)));
            alerts.addAll(age.endWarnings(outlook.first, outlook.kwh, now, outlook.plant.timezone()));
        }
        return Notice.dated(Notice.merged(List.of(alerts)), List.of(), now);
    }

    public boolean hasStaleWeather(Instant now) {
        return outlook != null
                && (outlook.age.hasOldWeather(now)
                        || !outlook.first.plusDays(outlook.kwh.length).isAfter(outlook.today(now)));
    }
}
