package dev.morrow.solar;

import dev.morrow.plant.Weather;

/** From irradiance on the ground to irradiance on an array's plane, in W/m². */
public final class Transposition {
    private static final double ALBEDO = 0.2;

    private Transposition() {}

    /** The diffuse share of global irradiance at a clearness index, by Erbs, Klein and Duffie (1982), eq. 1. */
    static double erbs(double clearness) {
        if (clearness <= 0.22) {
            return 1 - 0.09 * clearness;
        }
        if (clearness > 0.8) {
            return 0.165;
        }
        return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
    }

    /** Direct irradiance on the ground: from DHI or DNI where the weather has one, else split from GHI. */
    public static double[] beam(Sky sky, Weather weather) {
        double[] ghi = weather.get(Weather.GHI);
        double[] dhi = weather.get(Weather.DHI);
        double[] dni = weather.get(Weather.DNI);
        double[] beam = new double[ghi.length];
        for (int i = 0; i < beam.length; i++) {
            if (!sky.lit(i)) {
                continue;
            }
            double direct = Double.isNaN(dhi[i]) ? dni[i] * sky.up()[i] : ghi[i] - dhi[i];
            if (Double.isNaN(direct)) {
                direct = ghi[i] * (1 - erbs(ghi[i] / sky.topGhi()[i]));
            }
            // A forecast that is minutes off at dawn would otherwise imply a beam stronger than the sun's.
            double most = Math.min(ghi[i], (sky.clearBeam()[i] + sky.topGhi()[i]) / 2);
            beam[i] = Math.max(0, Math.min(direct, most));
        }
        return beam;
    }

    /** Hay and Davies (1980): part of the diffuse light comes from around the sun, and falls as the beam does. */
    static double[] onPlane(Sky sky, Sky.Plane plane, double[] ghi, double[] beam) {
        double[] irradiance = new double[ghi.length];
        for (int i = 0; i < irradiance.length; i++) {
            if (!sky.lit(i)) {
                continue;
            }
            double diffuse = ghi[i] - beam[i];
            double circumsolar = diffuse * beam[i] / sky.topGhi()[i];
            double view = plane.skyView()[i];
            irradiance[i] = (beam[i] + circumsolar) * plane.beamGain()[i]
                    + (diffuse - circumsolar) * view
                    + ghi[i] * ALBEDO * plane.groundView()[i];
        }
        return irradiance;
    }
}
