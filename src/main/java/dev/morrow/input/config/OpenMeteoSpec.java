package dev.morrow.input.config;

import org.jspecify.annotations.Nullable;

/**
 * Says that a plant takes its weather from Open-Meteo.
 *
 * @param model one of its weather models; null for its own choice
 */
public record OpenMeteoSpec(@Nullable String model) {}
