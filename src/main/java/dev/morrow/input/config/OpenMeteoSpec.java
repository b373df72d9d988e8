package dev.morrow.input.config;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says that a plant takes its weather from Open-Meteo.
 *
 * @param model one of its weather models; null for its own choice
 * @param others models that are second opinions
 * @param points further places of a plant that is spread out, whose weather by the first model is a second opinion too
 */
public record OpenMeteoSpec(
        @Nullable String model,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> others,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Point> points) {
    public record Point(double latitude, double longitude) {}
}
