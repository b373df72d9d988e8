package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.api.Response;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A total that stood at the gate is the sum of its plants' day-ahead forecasts, and neither it nor its schedule ever changes by a byte. */
final class FrozenTotalCheck {
    private final Life life;
    private final Map<LocalDate, List<String>> frozen = new TreeMap<>();

    FrozenTotalCheck(Life life) {
        this.life = life;
    }

    void check() {
        if (life.isSound()) {
            LocalDate today = LocalDate.ofInstant(life.machine.now, Plants.ROME.timezone());
            Stream.of(today, today.plusDays(1)).forEach(this::check);
        }
    }

    void checkAll() {
        assertThat(frozen).as("totals that stood at a gate").isNotEmpty();
        List.copyOf(frozen.keySet()).forEach(this::check);
    }

    private void check(LocalDate day) {
        Response total = life.ask("GET", "/v1/portfolio/forecast?kind=day-ahead&power=deliverable&from=" + day, "");
        if (!frozen.containsKey(day) && (total.status() == 404 || total.body().contains("\"not-final\""))) {
            return;
        }
        assertThat(total.status()).as("the total for %s: %s", day, total.body()).isEqualTo(200);
        Response schedule =
                life.ask("GET", "/v1/portfolio/schedule?step=15m&quantile=25&fallback=true&format=csv&from=" + day, "");
        List<String> answers = List.of(total.body(), schedule.body());
        if (frozen.putIfAbsent(day, answers) == null) {
            checkSum(day, Life.json(total));
        }
        assertThat(answers)
                .withFailMessage("the total or the schedule for %s has changed", day)
                .isEqualTo(frozen.get(day));
    }

    private void checkSum(LocalDate day, JsonNode total) {
        Response bare = life.ask("GET", "/v1/portfolio/schedule?from=" + day, "");
        assertThat(bare.status())
                .as("the schedule for %s: %s", day, bare.body())
                .isEqualTo(total.get("missing").isEmpty() ? 200 : 409);
        double kwh = 0;
        for (JsonNode plant : total.get("plants")) {
            Response own = life.ask(
                    "GET",
                    "/v1/plants/" + plant.asText() + "/forecast?kind=day-ahead&power=deliverable&from=" + day,
                    "");
            if (own.status() != 200) {
                // It has been renamed or damaged since, which the check of the gates judges.
                return;
            }
            kwh += Life.json(own)
                    .get("intervals")
                    .valueStream()
                    .mapToDouble(row -> row.get("power_kw").asDouble())
                    .sum();
        }
        assertThat(total.at("/days/0/energy_kwh").asDouble())
                .as("the total of %s for %s", total.get("plants"), day)
                .isCloseTo(kwh, within(0.01));
    }
}
