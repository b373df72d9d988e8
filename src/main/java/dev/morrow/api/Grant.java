package dev.morrow.api;

import java.util.List;

/**
 * What a token allows.
 *
 * @param plants the only ones it may see; empty for all
 */
public record Grant(boolean readOnly, List<String> plants) {
    public static final Grant EVERYTHING = new Grant(false, List.of());

    boolean covers(String plant) {
        return plants.isEmpty() || plants.contains(plant);
    }
}
