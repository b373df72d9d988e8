package dev.morrow.api;

import java.util.List;

/**
 * What a token allows.
 *
 * @param plants the only ones it may see; empty for all
 * @param sendOnly whether it may do nothing but send readings
 */
public record Grant(boolean readOnly, List<String> plants, boolean sendOnly) {
    public static final Grant EVERYTHING = new Grant(false, List.of(), false);

    boolean covers(String plant) {
        return plants.isEmpty() || plants.contains(plant);
    }
}
