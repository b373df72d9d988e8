package dev.morrow.input.reader;

import dev.morrow.plant.Series;
import java.util.Map;

/**
 * Weather with at most one value per interval and column. Overlapping forecast runs make several layers.
 *
 * @param issued the epoch second at which each interval's forecast was issued; empty if the file does not say
 */
public record WeatherLayer(Map<String, Series> columns, Series issued) {}
