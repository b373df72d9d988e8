package dev.morrow.input;

import org.jspecify.annotations.Nullable;
/**
 * A plant's wish for weather from Open-Meteo.
 *
 * @param model one of its weather models; null for its own choice
 * @param url stands in for all of its hosts, as for a self-hosted one
 */
public record OpenMeteoSpec(@Nullable String model, @Nullable String url) {}
