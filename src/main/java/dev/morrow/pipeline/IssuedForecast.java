package dev.morrow.pipeline;

import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.time.Instant;
import java.util.List;

/**
 * A forecast as it is stored.
 *
 * @param issuedAt the moment whose knowledge it used
 */
public record IssuedForecast(Plant plant, String method, String model, Instant issuedAt, Forecast forecast) {
    static IssuedForecast of(ModelCard model, Issue issue, Forecast forecast) {
        return new IssuedForecast(
                model.provenance().plant(), model.provenance().method(), model.id(), issue.at(), forecast);
    }

    /** Equal for equal numbers from the same model, whenever they were made. */
    public String id() {
        return Digest.brief(Json.bytes(List.of(model, forecast)));
    }

    public IssuedForecast slice(int fromDay, int toDay) {
        return new IssuedForecast(plant, method, model, issuedAt, forecast.slice(fromDay, toDay));
    }
}
