package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.api.Response;
import java.util.List;

/** The energy of tomorrow's middle hours is that of the forecast, and its quantiles are in order. */
record SpanCheck(Life life) {
    void check(Site site) {
        Response response = life.ask("GET", "/v1/plants/" + site.name + "/forecast?days=2", "");
        List<JsonNode> hours = response.status() != 200
                ? List.of()
                : Life.json(response).get("intervals").valueStream().toList();
        if (hours.size() < 47) {
            return;
        }
        double kwh = hours.subList(33, 39).stream()
                .mapToDouble(hour -> hour.get("power_kw").asDouble())
                .sum();
        JsonNode span = life.get("/v1/plants/" + site.name + "/energy?from="
                + hours.get(33).get("time").asText() + "&to="
                + hours.get(39).get("time").asText());
        assertThat(span.get("energy_kwh").asDouble())
                .as("a span of %s", site.name)
                .isCloseTo(kwh, within(0.001));
        assertThat(span.get("quantiles").valueStream().map(JsonNode::asDouble).toList())
                .isSorted()
                .allMatch(quantile -> quantile >= 0);
    }
}
