package dev.morrow.input.config;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says that a plant takes its weather from Open-Meteo.
 *
 * @param model one of its weather models; null for its own choice
 * @param others models that are second opinions
 */
public record OpenMeteoSpec(
        @Nullable String model,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> others) {}
