package dev.morrow.input;

import java.util.List;
import dev.morrow.plant.Plant;
import dev.morrow.method.Settings;
/** What {@code plant.yaml} says. */
public record PlantSpec(Plant plant, List<String> extraWeather, Settings settings) {}
