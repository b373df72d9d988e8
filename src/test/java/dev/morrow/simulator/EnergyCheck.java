package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Nothing acknowledged is lost, and no day's energy is more than 2 % wrong, unless a notice says so. */
final class EnergyCheck {
    private static final Set<String> ADMISSIONS =
            Set.of("energy-uncertain", "loggers-clash", "device-silent", "store-damaged");

    private final Life life;
    private final Map<Site, Set<Long>> withdrawn = new HashMap<>();

    /** A pull by a wrong clock may have stored them before they were withdrawn, or may not have. */
    private final Map<Site, Set<Long>> perhapsWithdrawn = new HashMap<>();

    EnergyCheck(Life life) {
        this.life = life;
    }

    void withdrawn(Site site, Instant from, Instant to) {
        LongStream.iterate(
                        from.getEpochSecond(),
                        time -> site.source != null && time < to.getEpochSecond(),
                        time -> time + 900)
                .forEach(perhapsWithdrawn.computeIfAbsent(site, unused -> new HashSet<>())::add);
        withdrawn
                .computeIfAbsent(site, unused -> new HashSet<>())
                .addAll(site.logger.acknowledged.subSet(from.getEpochSecond(), to.getEpochSecond()));
    }

    void sentAgain(Site site, long from) {
        withdrawn.getOrDefault(site, new HashSet<>()).removeIf(time -> time >= from);
    }

    void check() {
        life.sites.forEach(site -> check(site, 2));
    }

    void checkAll() {
        life.sites.forEach(site -> check(site, Life.DAYS + Site.HISTORY_DAYS));
    }

    /** Up to yesterday. A glitch of the last hours cannot be told from a reset yet. */
    private void check(Site site, int days) {
        if (!life.isSound() || site.removed || life.suffers(site, Mishap.OWNER_EDITS_THE_NAME)) {
            return;
        }
        LocalDate today = LocalDate.ofInstant(life.machine.now.minus(Duration.ofHours(2)), site.zone);
        JsonNode answer = life.get(
                "/v1/plants/" + site.name + "/readings?from=" + today.minusDays(days) + "&to=" + today.minusDays(1));
        int step = answer.get("step_seconds").asInt();
        NavigableMap<Long, Double> served = new TreeMap<>();
        answer.get("readings")
                .forEach(row -> served.put(
                        OffsetDateTime.parse(row.get("time").asText()).toEpochSecond(),
                        row.get("power_kw").asDouble()));
        for (LocalDate day : today.minusDays(days).datesUntil(today).toList()) {
            long from = day.atStartOfDay(site.zone).toEpochSecond(),
                    to = day.plusDays(1).atStartOfDay(site.zone).toEpochSecond();
            Set<Long> gone = withdrawn.getOrDefault(site, Set.of());
            assertThat(served.subMap(from, to).keySet().stream().filter(gone::contains))
                    .as("withdrawn readings of %s", site.name)
                    .isEmpty();
            if (isAdmitted(answer, from, to)) {
                continue;
            }
            double kwh = 0, trueKwh = 0;
            for (Map.Entry<Long, Double> row : served.subMap(from, to).entrySet()) {
                kwh += row.getValue() * step / 3600;
                trueKwh += site.trueKw.onto(row.getKey(), step, 1)[0] * step / 3600;
            }
            life.story.add(" " + site.name + " " + day + " " + kwh);
            assertThat(kwh)
                    .as("the energy of %s on %s", site.name, day)
                    .isCloseTo(trueKwh, within(0.02 * trueKwh + 0.001));
            // A counter's first value after a silence ends a quarter hour whose start it has not seen.
            Stream<Long> lost = site.logger.acknowledged.subSet(from, to).stream()
                    .filter(time -> !site.logger.counts() || site.logger.acknowledged.contains(time - 900))
                    .filter(time ->
                            !perhapsWithdrawn.getOrDefault(site, Set.of()).contains(time))
                    .filter(time -> site.trueKw.at(time) > 0 && !gone.contains(time) && !served.containsKey(time));
            assertThat(lost.map(Instant::ofEpochSecond))
                    .as("acknowledged readings of %s that are lost", site.name)
                    .isEmpty();
        }
    }

    private static boolean isAdmitted(JsonNode answer, long from, long to) {
        return answer.path("notices")
                .valueStream()
                .anyMatch(notice -> ADMISSIONS.contains(notice.get("kind").asText())
                        && Instant.parse(notice.get("since").asText()).getEpochSecond() < to
                        && (notice.get("until").isNull()
                                || Instant.parse(notice.get("until").asText()).getEpochSecond() > from));
    }
}
