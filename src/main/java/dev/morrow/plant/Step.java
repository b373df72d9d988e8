package dev.morrow.plant;

/** The length of one interval. */
public enum Step {
    QUARTER("15m", 4),
    HALF("30m", 2),
    HOUR("1h", 1);

    private final String label;
    private final int perHour;

    Step(String label, int perHour) {
        this.label = label;
        this.perHour = perHour;
    }

    public static Step parse(String text) {
        for (Step step : values()) {
            if (step.label.equals(text)) {
                return step;
            }
        }
        throw new BadInputException("the step " + BadInputException.quote(text) + " is unknown. Use 15m, 30m or 1h.");
    }

    /** The finest step that readings this far apart can fill. */
    public static Step covering(int seconds) {
        return seconds <= QUARTER.seconds() ? QUARTER : seconds <= HALF.seconds() ? HALF : HOUR;
    }

    public int perHour() {
        return perHour;
    }

    public int seconds() {
        return 3600 / perHour;
    }

    public double hours() {
        return 1.0 / perHour;
    }

    @Override
    public String toString() {
        return label;
    }
}
