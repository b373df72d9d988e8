package dev.morrow.api;

import dev.morrow.service.Runs;
import java.util.List;

/**
 * What a token allows.
 *
 * @param plants the only ones it may see; empty for all
 * @param sendOnly whether it may do nothing but send readings
 */
public record Grant(boolean readOnly, List<String> plants, boolean sendOnly) {
    public static final Grant EVERYTHING = new Grant(false, List.of(), false);

    public boolean makesSense() {
        return !sendOnly || (!readOnly && plants.size() == 1);
    }

    /** Whether it may learn where the store is, and what a step threw. */
    boolean seesInternals() {
        return !readOnly && !sendOnly;
    }

    Runs.Run shown(Runs.Run run) {
        return seesInternals() ? run : run.withoutRawCause();
    }

    boolean covers(String plant) {
        return plants.isEmpty() || plants.contains(plant);
    }
}
