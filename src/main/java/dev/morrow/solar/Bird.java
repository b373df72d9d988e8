package dev.morrow.solar;

/** The broadband clear-sky model of Bird and Hulstrom (1981), for one atmosphere. */
record Bird(
        double pressureHpa,
        double ozoneCm,
        double waterCm,
        double aerosol500,
        double aerosol380,
        double forwardScatter,
        double albedo) {
    /** A clean sky at sea level. Methods learn how a plant's own sky differs. */
    static final Bird TYPICAL = new Bird(1013.25, 0.3, 1.5, 0.1, 0.15, 0.85, 0.2);

    /** Direct normal and global horizontal irradiance, in the unit of the extraterrestrial irradiance given. */
    record Irradiance(double dni, double ghi) {}

    /** Kasten's (1966) relative air mass. */
    static double airMass(double zenithDegrees) {
        return 1 / (Math.cos(Math.toRadians(zenithDegrees)) + 0.15 * Math.pow(93.885 - zenithDegrees, -1.253));
    }

    Irradiance irradiance(double extraterrestrial, double zenithDegrees, double airMass) {
        if (zenithDegrees >= 90 || airMass <= 0) {
            return new Irradiance(0, 0);
        }
        double pressed = airMass * pressureHpa / 1013.25;
        // The fit turns upward again within a degree of the horizon.
        double rayleigh =
                Math.min(1, Math.exp(-0.0903 * Math.pow(pressed, 0.84) * (1 + pressed - Math.pow(pressed, 1.01))));
        double absorbers = ozone(airMass) * Math.exp(-0.0127 * Math.pow(pressed, 0.26)) * water(airMass);
        double depth = 0.2758 * aerosol380 + 0.35 * aerosol500;
        double aerosol =
                Math.exp(-Math.pow(depth, 0.873) * (1 + depth - Math.pow(depth, 0.7088)) * Math.pow(airMass, 0.9108));
        double unabsorbed = 1 - 0.1 * (1 - airMass + Math.pow(airMass, 1.06)) * (1 - aerosol);
        double scattered = 1 - aerosol / unabsorbed;

        double cosZenith = Math.cos(Math.toRadians(zenithDegrees));
        double dni = 0.9662 * extraterrestrial * rayleigh * absorbers * aerosol;
        double downward = 0.5 * (1 - rayleigh) + forwardScatter * scattered;
        double path = 1 - airMass + Math.pow(airMass, 1.02);
        double sky = 0.79 * extraterrestrial * cosZenith * absorbers * unabsorbed * downward / path;
        double skyAlbedo = 0.0685 + (1 - forwardScatter) * scattered;
        return new Irradiance(dni, (dni * cosZenith + sky) / (1 - albedo * skyAlbedo));
    }

    private double ozone(double airMass) {
        double path = ozoneCm * airMass;
        return 1
                - 0.1611 * path * Math.pow(1 + 139.48 * path, -0.3034)
                - 0.002715 * path / (1 + 0.044 * path + 0.0003 * path * path);
    }

    private double water(double airMass) {
        double path = waterCm * airMass;
        return 1 - 2.4959 * path / (Math.pow(1 + 79.034 * path, 0.6828) + 6.385 * path);
    }
}
