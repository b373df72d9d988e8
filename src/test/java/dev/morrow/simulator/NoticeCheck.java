package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whatever is wrong has its notice in time, nothing else raises an alert, and each notice closes. */
record NoticeCheck(Life life) {
    /** After a repair, an alert may stay until the next daylight has shown it. One about the clock stays for a day. */
    private static final Duration CLOSES_WITHIN = Duration.ofHours(36);

    /** Too little light may fall on the first day to show the repair of an incident. */
    private static final Duration DULL_DAY = Duration.ofHours(24);

    /** While one of these lasts, no run can close a notice. */
    static final Set<Mishap> STOP_RUNS = EnumSet.of(
            Mishap.OWNER_MAKES_A_TYPO,
            Mishap.WEATHER_IS_DELETED,
            Mishap.OWNER_REMOVES_THE_PLANT,
            Mishap.POWER_IS_CUT,
            Mishap.DISK_IS_FULL,
            Mishap.CLOCK_IS_AHEAD,
            Mishap.CLOCK_IS_BEHIND);

    /** These tell of the forecast's luck over some days, and are true when they are raised. */
    private static final Set<String> OF_THE_FORECAST = Set.of("below-band", "worse-than-persistence");

    /** And these of what was metered, which a logger's trouble can change for as long as the forecast remembers it. */
    private static final Set<String> OF_THE_LEVEL = Set.of("level-changed");

    void check() {
        Instant now = life.machine.now;
        boolean diskFull = life.machine.roomBytes < Integer.MAX_VALUE;
        assertThat(life.ask("GET", "/healthz", "").status()).as("/healthz").isEqualTo(diskFull ? 503 : 200);
        Set<String> alerts = new TreeSet<>();
        for (JsonNode entry : life.get("/v1/plants").get("plants")) {
            String name = entry.get("name").asText();
            Site site = life.sites.stream()
                    .filter(each -> each.name.equals(name) && !each.removed)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(name + " is served, and is no plant"));
            for (JsonNode alert : entry.get("notices")) {
                alerts.add(name + " " + alert.get("id").asText());
                assertThat(isExcused(site, alert.get("kind").asText()))
                        .as("%s has an alert without a cause: %s", name, alert)
                        .isTrue();
            }
            life.troubles.stream()
                    .filter(trouble -> !trouble.over && trouble.kind != null && trouble.concerns(site))
                    .forEach(trouble -> checkRaised(trouble, site, entry));
            if (life.isSound()
                    && !life.suffers(
                            site, Mishap.OWNER_MAKES_A_TYPO, Mishap.WEATHER_IS_DELETED, Mishap.WEATHER_STOPS)) {
                assertThat(entry.get("issued_at").asText())
                        .as("when the forecast of %s was made: %s", name, entry)
                        .isEqualTo(now.toString());
            }
        }
        life.story.add(" " + alerts);
        life.sites.stream()
                .filter(site -> site.removed)
                .forEach(site -> assertThat(life.ask("GET", "/v1/plants/" + site.name + "/forecast", "")
                                .status())
                        .as("the answer for the forecast of %s, which is removed", site.name)
                        .isEqualTo(404));
        if (!diskFull) {
            life.receiver.unrecorded.clear();
        }
        Set<String> heard = new TreeSet<>(life.receiver.open);
        Stream.concat(Stream.ofNullable(life.receiver.refused), life.receiver.forgotten.stream())
                .forEach(refused -> List.of(heard, alerts).forEach(each -> each.remove(refused)));
        assertThat(heard).as("the alerts that the webhook's receiver knows of").isEqualTo(alerts);
    }

    private boolean isExcused(Site site, String kind) {
        return OF_THE_FORECAST.contains(kind)
                || (kind.equals("readings-old") && site.logger.hasBacklog())
                || (OF_THE_LEVEL.contains(kind) && life.troubles.stream().anyMatch(trip -> wasUnobserved(trip, site)))
                || life.troubles.stream()
                        .anyMatch(trouble -> trouble.concerns(site)
                                && trouble.excused.contains(kind)
                                && (!trouble.over
                                        || OF_THE_LEVEL.contains(kind)
                                        || mustBeClosedAt(trouble, site, kind).isAfter(life.machine.now)));
    }

    /** Whether it is a trip that was left to the readings alone, which find a change of level. To a fast clock, all light is old. */
    private boolean wasUnobserved(Trouble trip, Site site) {
        return trip.mishap == Mishap.HALF_THE_PLANT_TRIPS
                && trip.concerns(site)
                && life.troubles.stream()
                        .anyMatch(other -> other.concerns(site)
                                && (other.mishap == Mishap.CLOCK_IS_AHEAD || hidesLight(other.mishap, site))
                                && other.since.isBefore(mustBeClosedAt(trip, site, "underperforming"))
                                && other.until.isAfter(trip.since));
    }

    private Instant mustBeClosedAt(Trouble trouble, Site site, String kind) {
        boolean incident = kind.equals("underperforming");
        Duration allowed = incident ? CLOSES_WITHIN.plus(DULL_DAY) : CLOSES_WITHIN;
        Instant from = trouble.until;
        for (Trouble other : life.troubles) {
            Instant end = other.over ? other.until : life.machine.now;
            if (other.concerns(site)
                    && (STOP_RUNS.contains(other.mishap) || (incident && hidesRepairs(other.mishap, site)))
                    && other.since.isBefore(from.plus(allowed))
                    && end.isAfter(from)) {
                from = end;
            }
        }
        return from.plus(allowed);
    }

    private static boolean hidesRepairs(Mishap mishap, Site site) {
        return mishap == Mishap.LOGGER_DIES || mishap == Mishap.SOURCE_IS_DOWN || hidesLight(mishap, site);
    }

    /** A satellite's light comes with the weather. */
    private static boolean hidesLight(Mishap mishap, Site site) {
        return mishap == (site.sensor == null ? Mishap.WEATHER_STOPS : Mishap.SENSOR_DIES_OR_FREEZES);
    }

    private void checkRaised(Trouble trouble, Site site, JsonNode entry) {
        // A plant whose last good run is long ago cannot tell that the clock is behind.
        boolean hidden = trouble.site != null
                ? !life.isSound()
                : trouble.mishap == Mishap.CLOCK_IS_BEHIND
                        && life.troubles.stream()
                                .anyMatch(other -> !other.equals(trouble)
                                        && other.concerns(site)
                                        && (STOP_RUNS.contains(other.mishap)
                                                || other.mishap == Mishap.OWNER_EDITS_THE_NAME)
                                        && !(other.over && other.until.isBefore(trouble.since)));
        // A damaged month is begun again at the next gate, and is told of for a day from then.
        boolean told = trouble.mishap == Mishap.OBJECT_IS_DAMAGED
                && !trouble.since.plus(Duration.ofDays(1)).isAfter(life.machine.now);
        if (hidden || told) {
            trouble.noticeableSince = life.machine.now;
        } else if (!trouble.noticeableSince.plus(trouble.within).isAfter(life.machine.now)) {
            List<String> kinds = new ArrayList<>(entry.findValuesAsText("kind"));
            kinds.addAll(Life.json(life.ask("GET", "/v1/plants/" + site.name + "/scores", ""))
                    .findValuesAsText("kind"));
            assertThat(kinds)
                    .as("the notices of %s during %s", site.name, trouble.mishap)
                    .contains(trouble.kind);
        }
    }

    /** At the end, a notice of a mishap is gone or says when it ended. */
    void checkAllIsWell() {
        Set<String> ofMishaps = life.troubles.stream()
                .flatMap(trouble -> trouble.excused.stream())
                .filter(kind -> !OF_THE_LEVEL.contains(kind))
                .collect(Collectors.toSet());
        for (Site site : life.sites) {
            for (String route : List.of("/forecast", "/scores")) {
                assertThat(life.get("/v1/plants/" + site.name + route).get("notices"))
                        .as("notices of %s that never closed", site.name)
                        .noneMatch(
                                notice -> ofMishaps.contains(notice.get("kind").asText())
                                        && notice.get("until").isNull());
            }
        }
    }
}
