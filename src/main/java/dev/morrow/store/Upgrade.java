package dev.morrow.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;

/**
 * Turns documents of formats 1 and 2 into today's as they are loaded. A field that they merely lacked gets its value in its
 * record's constructor instead.
 */
final class Upgrade {
    /** Those whose body has changed its shape. */
    static final Set<String> KINDS = Set.of(
            "set of weights",
            "forecast",
            "live forecast",
            "month of forecasts",
            "plant summary",
            "index of plants",
            "total");

    /** A model of format 1 has no calibration, and keeps the band that it was released with. */
    private static final double FORMAT_1_WIDENING = 1.12;

    private Upgrade() {}

    static JsonNode of(JsonNode body) {
        if (body.get("spread") instanceof ObjectNode spread && body.get("model") instanceof ObjectNode model) {
            spread.put("widening", spread.hasNonNull("calibration") ? 1 : FORMAT_1_WIDENING);
            // The standard method kept these stages' state itself.
            ((ObjectNode) body).set("health", model.remove("health"));
            if (model.remove("combination") instanceof ObjectNode opinions) {
                ((ObjectNode) body).set("opinions", opinions.set("usual_yield", model.at("/recipe/usual_yield")));
            }
        }
        // Only fetched weather had a credit to show.
        for (JsonNode forecast : body.findParents("age")) {
            if (forecast.get("age") instanceof ObjectNode age) {
                boolean fetched = forecast.path("fetched").asBoolean();
                age.put("weather_fetched", fetched || forecast.hasNonNull("attribution"));
            }
        }
        return body;
    }
}
