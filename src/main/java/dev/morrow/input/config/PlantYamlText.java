package dev.morrow.input.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.reader.ReadOptions;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Spelling;
import dev.morrow.store.Json;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    /** The section that has later exports read as this one was; empty if nothing had to be said. */
    public static String power(ReadOptions options, ZoneId plantZone) {
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        keys.put("column", options.columns().isEmpty() ? null : new String(Json.bytes(options.columns()), UTF_8));
        keys.put("where", options.where().isEmpty() ? null : new String(Json.bytes(options.where()), UTF_8));
        keys.put("device", options.device() == null ? null : new String(Json.bytes(options.device()), UTF_8));
        keys.put("unit", options.unit() == null ? null : options.unit().toString());
        keys.put(
                "default_unit",
                options.defaultUnit() == null ? null : options.defaultUnit().toString());
        keys.put("kind", options.kind());
        keys.put("label", options.label());
        keys.put("timezone", plantZone.equals(options.zone()) ? null : options.zone());
        keys.put("date_order", options.dateOrder());
        keys.put("decimal", options.decimal());
        StringBuilder yaml = new StringBuilder();
        keys.forEach((key, value) -> yaml.append(
                value == null
                        ? ""
                        : "  " + key + ": " + (value instanceof Enum<?> choice ? Spelling.name(choice) : value)
                                + "\n"));
        return yaml.isEmpty() ? "" : "power:\n" + yaml;
    }
}
