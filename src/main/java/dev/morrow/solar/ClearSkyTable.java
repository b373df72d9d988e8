package dev.morrow.solar;

/** Bird's typical sky by the height of the sun, as shares of extraterrestrial irradiance, worked out once. */
final class ClearSkyTable {
    private static final int CELLS = 500;
    private static final double[] DNI = new double[CELLS + 2];
    private static final double[] GHI = new double[CELLS + 2];

    static {
        for (int cell = 1; cell < DNI.length; cell++) {
            double zenith = Math.toDegrees(Math.acos(Math.min(1, cell / (double) CELLS)));
            Bird.Irradiance share = Bird.TYPICAL.irradiance(1, zenith, Bird.airMass(zenith));
            DNI[cell] = share.dni();
            GHI[cell] = share.ghi();
        }
    }

    private ClearSkyTable() {}

    static double dni(double cosZenith) {
        return interpolate(DNI, cosZenith);
    }

    static double ghi(double cosZenith) {
        return interpolate(GHI, cosZenith);
    }

    private static double interpolate(double[] table, double cosZenith) {
        double position = cosZenith * CELLS;
        int cell = (int) position;
        return table[cell] + (position - cell) * (table[cell + 1] - table[cell]);
    }
}
