package dev.morrow.solar;

/**
 * A module's equivalent circuit, in volts, amperes and ohms (Ogliari et al. 2018, eq. 3).
 *
 * @param thermalVoltage of the whole string of cells, times the diode's quality factor; only that product matters
 */
public record SingleDiode(
        double photocurrent,
        double saturationCurrent,
        double seriesResistance,
        double shuntResistance,
        double thermalVoltage) {
    public record Point(double volts, double amperes) {
        public double watts() {
            return volts * amperes;
        }
    }

    /** Under the given share of the light that {@code photocurrent} is for. */
    public SingleDiode lit(double share) {
        return new SingleDiode(
                photocurrent * share, saturationCurrent, seriesResistance, shuntResistance, thermalVoltage);
    }

    /** In terms of the diode's own voltage the curve is explicit (Bishop 1988), so nothing nested has to be solved. */
    Point at(double diodeVolts) {
        double amperes = photocurrent
                - saturationCurrent * Math.expm1(diodeVolts / thermalVoltage)
                - diodeVolts / shuntResistance;
        return new Point(diodeVolts - amperes * seriesResistance, amperes);
    }

    /** By Newton's method on the slope of power, kept within a bracket so that it cannot fail. */
    public Point maximumPower() {
        if (!(photocurrent > 0)) {
            return new Point(0, 0);
        }
        double low = 0;
        double high = thermalVoltage * Math.log1p(photocurrent / saturationCurrent);
        double volts = 0.85 * high;
        for (int attempt = 0; attempt < 200; attempt++) {
            Point point = at(volts);
            double diode = saturationCurrent / thermalVoltage * Math.exp(volts / thermalVoltage);
            double conductance = diode + 1 / shuntResistance;
            double slope = point.amperes * (1 + seriesResistance * conductance) - point.volts * conductance;
            double bend = diode / thermalVoltage * (point.amperes * seriesResistance - point.volts)
                    - 2 * conductance * (1 + seriesResistance * conductance);
            if (Math.abs(slope) <= 1e-13 * volts * Math.abs(bend)) {
                break;
            }
            low = slope > 0 ? volts : low;
            high = slope > 0 ? high : volts;
            double next = volts - slope / bend;
            volts = next > low && next < high ? next : (low + high) / 2;
        }
        return at(volts);
    }
}
