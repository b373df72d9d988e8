package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/** The losses add up, and each incident has a cause. */
record LossCheck(Life life) {
    void checkAll() {
        life.sites.stream()
                .filter(site -> site.sensor != null || site.openMeteo != null)
                .forEach(this::check);
    }

    private void check(Site site) {
        JsonNode losses = life.get("/v1/plants/" + site.name + "/losses");
        double lost = 0;
        for (JsonNode cause : losses.get("lost_kwh")) {
            lost += cause.asDouble();
        }
        assertThat(losses.get("expected_kwh").asDouble() - lost)
                .as("the losses of %s", site.name)
                .isCloseTo(losses.get("metered_kwh").asDouble(), within(1e-6));
        List<Trouble> causes = life.troubles.stream()
                .filter(trouble -> trouble.concerns(site) && trouble.excused.contains("underperforming"))
                .toList();
        for (JsonNode incident : losses.get("incidents")) {
            Instant noticed =
                    OffsetDateTime.parse(incident.get("noticed_at").asText()).toInstant();
            assertThat(causes)
                    .as("a cause of %s", incident)
                    .anyMatch(trouble -> trouble.since.isBefore(noticed)
                            && trouble.until.plus(Duration.ofDays(2)).isAfter(noticed));
            assertThat(incident.get("until").isNull())
                    .as("whether %s is still open", incident)
                    .isFalse();
        }
    }
}
