package dev.morrow.forecast;

import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.registry.ModelCard;
import dev.morrow.store.Digest;
import dev.morrow.store.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forecast as it is stored.
 *
 * @param issuedAt the moment whose knowledge it used
 * @param notes what its model chose
 * @param attribution the credit that must be shown with it, if its weather needs one
 */
public record IssuedForecast(
        Plant plant,
        String method,
        String model,
        Instant issuedAt,
        Forecast forecast,
        List<String> notes,
        @Nullable String attribution) {
    public static IssuedForecast of(PlantData data, ModelCard model, ForecastOrigin origin, Forecast forecast) {
        return new IssuedForecast(
                model.provenance().plant(),
                model.provenance().method(),
                model.id(),
                origin.at(),
                forecast,
                model.explanation().notes(),
                data.spec().openMeteo() == null ? null : OpenMeteo.ATTRIBUTION);
    }

    /** Equal for equal numbers from the same model, whenever they were made. */
    public String id() {
        return Digest.brief(Json.bytes(List.of(model, forecast)));
    }

    public IssuedForecast slice(int fromDay, int toDay) {
        return with(forecast.slice(fromDay, toDay));
    }

    public IssuedForecast warning(List<String> warnings) {
        return with(forecast.warning(warnings));
    }

    private IssuedForecast with(Forecast other) {
        return new IssuedForecast(plant, method, model, issuedAt, other, notes, attribution);
    }
}
