package dev.morrow.input;

import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;

/** Writes a plant as the text of {@code plant.yaml}. */
public final class PlantYamlText {
    private PlantYamlText() {}

    public static String of(Plant plant) {
        StringBuilder yaml = new StringBuilder();
        yaml.append("name: ").append(plant.name());
        yaml.append("\nlatitude: ").append(Decimals.of(plant.latitude()));
        yaml.append("\nlongitude: ").append(Decimals.of(plant.longitude()));
        yaml.append("\ntimezone: ").append(plant.timezone());
        if (plant.acLimitKw() != null) {
            yaml.append("\nac_limit_kw: ").append(Decimals.of(plant.acLimitKw()));
        }
        yaml.append("\narrays:\n");
        for (PvArray array : plant.arrays()) {
            yaml.append("  - kwp: ").append(Decimals.of(array.kwp()));
            yaml.append("\n    tilt: ").append(Decimals.of(array.tilt()));
            yaml.append("\n    azimuth: ")
                    .append(Decimals.of(array.azimuth()))
                    .append("  # 0 north, 90 east, 180 south, 270 west\n");
            if (array.acLimitKw() != null) {
                yaml.append("    ac_limit_kw: ")
                        .append(Decimals.of(array.acLimitKw()))
                        .append('\n');
            }
        }
        return yaml.toString();
    }
}
