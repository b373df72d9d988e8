package dev.morrow.pipeline;

import org.jspecify.annotations.Nullable;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.input.PlantData;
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
 * @param attribution the credit that must be shown with it, if its weather needs one
 */
public record IssuedForecast(Plant plant, String method, String model, Instant issuedAt, Forecast forecast, @Nullable String attribution) {
    static IssuedForecast of(PlantData data, ModelCard model, Issue issue, Forecast forecast) {
        return new IssuedForecast(
                model.provenance().plant(), model.provenance().method(), model.id(), issue.at(), forecast, data.spec().openMeteo() == null ? null : OpenMeteo.ATTRIBUTION);
    }

    /** Equal for equal numbers from the same model, whenever they were made. */
    public String id() {
        return Digest.brief(Json.bytes(List.of(model, forecast)));
    }

    public IssuedForecast slice(int fromDay, int toDay) {
        return new IssuedForecast(plant, method, model, issuedAt, forecast.slice(fromDay, toDay), attribution);
    }
}
