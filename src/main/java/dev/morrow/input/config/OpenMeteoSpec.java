package dev.morrow.input.config;

import org.jspecify.annotations.Nullable;

/**
 * A plant's wish for weather from Open-Meteo.
 *
 * @param model one of its weather models; null for its own choice
 */
public record OpenMeteoSpec(@Nullable String model) {}
