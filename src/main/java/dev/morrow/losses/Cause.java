package dev.morrow.losses;

import dev.morrow.plant.Event;

/** Why a plant made less than expected. */
public enum Cause {
    MAINTENANCE,
    FAULT,
    GRID,
    MARKET,
    SNOW,
    /** What is left: small losses, and the error of expected power. It may be negative. */
    OTHER;

    static Cause of(Event.Cause declared) {
        return switch (declared) {
            case MAINTENANCE -> MAINTENANCE;
            case FAULT -> FAULT;
            case GRID -> GRID;
            case MARKET -> MARKET;
        };
    }
}
