package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.api.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A day-ahead forecast is the live one that stood at the gate, and it never changes. */
final class GateCheck {
    private final Life life;
    private final Map<Day, Stood> settled = new LinkedHashMap<>();
    private final Map<Day, Stood> standing = new LinkedHashMap<>();
    private final Set<String> damagedMonths = new HashSet<>();

    private record Day(Site site, LocalDate date) {
        String month() {
            return site.folder + " " + YearMonth.from(date);
        }
    }

    private record Stood(String issuedAt, JsonNode days, ZoneId zone) {
        static Stood of(JsonNode forecast) {
            return new Stood(
                    forecast.get("issued_at").asText(),
                    forecast.get("days"),
                    ZoneId.of(forecast.get("timezone").asText()));
        }
    }

    GateCheck(Life life) {
        this.life = life;
    }

    void damaged(Site site, String key) {
        if (key.contains("/day-ahead/")) {
            damagedMonths.add(site.folder + " " + key.replaceAll(".*/|\\.json", ""));
        }
        // The only copy of a forecast that has yet to be put away.
        standing.keySet()
                .removeIf(day -> day.site.equals(site) && (key.endsWith("/live.json") || key.startsWith("events/")));
    }

    void lost(String key) {
        settled.keySet()
                .removeIf(day -> key.endsWith(day.site.name + "/day-ahead/" + YearMonth.from(day.date) + ".json"));
    }

    void check() {
        for (Site site : life.sites) {
            if (!life.isSound() || site.removed || life.suffers(site, Mishap.OWNER_EDITS_THE_NAME)) {
                standing.keySet().removeIf(day -> day.site.equals(site));
                continue;
            }
            LocalDate today = LocalDate.ofInstant(life.machine.now, site.zone);
            Stream.of(today, today.plusDays(1)).forEach(date -> check(new Day(site, date)));
        }
    }

    void checkAll() {
        assertThat(settled).as("forecasts that stood at a gate").isNotEmpty();
        List.copyOf(settled.keySet()).forEach(this::check);
    }

    /** Only a run can tell which of the two times was right, and there has been no time for one. */
    private boolean wasJustSetBack() {
        return life.troubles.stream()
                .anyMatch(trouble -> trouble.mishap == Mishap.CLOCK_IS_AHEAD && trouble.until.equals(life.machine.now));
    }

    private void check(Day day) {
        String route = "/v1/plants/" + day.site.name + "/forecast?days=1&from=" + day.date;
        Response response = life.ask("GET", route + "&kind=day-ahead", "");
        String what = "the day-ahead forecast of " + day.site.name + " for " + day.date;
        Stood before = standing.remove(day);
        if (response.status() != 200) {
            if (settled.containsKey(day) || response.status() != 404) {
                assertThat(damagedMonths).as("%s: %s", what, response.body()).contains(day.month());
                assertThat(response.body()).as(what).contains("damaged");
            }
            return;
        }
        JsonNode answer = Life.json(response);
        Stood stood = Stood.of(answer);
        life.story.add(" " + what + " " + stood);
        if (!settled.containsKey(day) && answer.findValuesAsText("kind").contains("not-final")) {
            Stood live = Stood.of(life.get(route));
            if (!Instant.parse(live.issuedAt).isAfter(life.machine.now) && !wasJustSetBack()) {
                assertThat(stood).as("%s, before its gate", what).isEqualTo(live);
                standing.put(day, live);
            }
            return;
        }
        boolean renewedAtTheGate =
                before == null || Instant.parse(stood.issuedAt).isAfter(Instant.parse(before.issuedAt));
        assertThat(stood).as(what).isEqualTo(settled.computeIfAbsent(day, unused -> renewedAtTheGate ? stood : before));
    }
}
