package dev.morrow.plant;

/** Which power a forecast gives. */
public enum Power {
    /** What the plant can make, after declared outages. */
    AVAILABLE,
    /** That, capped by curtailment and the export limit. */
    DELIVERABLE;

    public static Power parse(String text) {
        return Spelling.choice("power", text, values());
    }
}
