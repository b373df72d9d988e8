package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.api.Response;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A total is the sum of the plants that it names, and it accounts for every plant that is served. */
record TotalCheck(Life life) {
    void check() {
        Response response = life.ask("GET", "/v1/portfolio/forecast?days=2", "");
        if (response.status() == 404 || life.machine.roomBytes < Integer.MAX_VALUE) {
            return;
        }
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        JsonNode total = Life.json(response);
        List<String> named =
                total.get("plants").valueStream().map(JsonNode::asText).toList();
        assertThat(Stream.concat(
                                named.stream(),
                                total.get("missing").propertyStream().map(Map.Entry::getKey))
                        .distinct())
                .as("the plants of the total")
                .containsExactlyInAnyOrderElementsOf(life.sites.stream()
                        .filter(site -> !site.removed)
                        .map(site -> site.name)
                        .toList());
        life.sites.stream()
                .filter(site -> life.isSound() && site.hasTypo)
                .forEach(site -> assertThat(named)
                        .as("the plants of the total, while one is broken")
                        .doesNotContain(site.name));
        Map<Instant, Double> sum = new HashMap<>();
        named.forEach(plant -> hours(life.get("/v1/plants/" + plant + "/forecast?days=3"))
                .forEach((hour, kw) -> sum.merge(hour, kw, Double::sum)));
        hours(total)
                .forEach((hour, kw) -> assertThat(kw)
                        .as("the total of %s at %s", named, hour)
                        .isCloseTo(sum.getOrDefault(hour, 0.0), within(0.01)));
    }

    private static Map<Instant, Double> hours(JsonNode forecast) {
        return forecast.get("intervals")
                .valueStream()
                .collect(Collectors.toMap(
                        row -> OffsetDateTime.parse(row.get("time").asText()).toInstant(),
                        row -> row.get("power_kw").asDouble()));
    }
}
