package dev.morrow.expected;

/**
 * What a healthy plant's power is regressed on, in kW per kWp. The light counts both as if it fell on the ground and as if it fell
 * on the modules, since sensors are often called the one and mounted as the other. The further terms allow for shade on one side,
 * for clipping, and for an inverter's threshold.
 */
final class Terms {
    static final int COUNT = 5;
    static final int PHYSICS = 0;
    static final int LIGHT = 1;
    /** In kW per kWp. */
    private static final double DIM = 0.05;

    private Terms() {}

    /**
     * @param physics what a typical plant makes of the light, brought onto its arrays
     * @param light the same if the sensor lay in their plane
     * @param east the sun's direction
     */
    static double[] of(double physics, double light, double east) {
        return new double[] {physics, light, light * east, light * light, Math.min(light, DIM)};
    }
}
