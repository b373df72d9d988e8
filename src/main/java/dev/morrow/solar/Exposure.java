package dev.morrow.solar;

import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Weather;
import java.util.List;

/** The irradiance on each of a plant's arrays, in W/m², and the power that plain physics expects from it. */
public record Exposure(Plant plant, List<double[]> arrays) {
    /** What is left after wiring, soiling, reflection and the inverter in a typical plant. */
    private static final double SYSTEM_EFFICIENCY = 0.88;

    private static final double LOSS_PER_KELVIN = 0.004;
    private static final double HEATING_KELVIN_PER_W_M2 = 0.028;
    private static final double MILD_AIR_CELSIUS = 15;

    public static Exposure of(Plant plant, Sky sky, Weather weather) {
        return of(plant, sky, weather.get(Weather.GHI), Transposition.beam(sky, weather));
    }

    public static Exposure clear(Plant plant, Sky sky) {
        return of(plant, sky, sky.clearGhi(), sky.clearBeam());
    }

    private static Exposure of(Plant plant, Sky sky, double[] ghi, double[] beam) {
        List<Sky.Plane> planes = sky.planes();
        return new Exposure(
                plant, Column.list(planes.size(), i -> Transposition.onPlane(sky, planes.get(i), ghi, beam)));
    }

    /** Over all arrays, weighted by their size. */
    public double[] mean() {
        double[] mean = new double[arrays.get(0).length];
        for (int array = 0; array < arrays.size(); array++) {
            double share = plant.arrays().get(array).kwp() / plant.kwp();
            double[] irradiance = arrays.get(array);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += share * irradiance[i];
            }
        }
        return mean;
    }

    /** What one array would make of it, with its own inverter but no losses. */
    public double[] arrayKw(int array) {
        PvArray own = plant.arrays().get(array);
        return Column.map(arrays.get(array), irradiance -> Math.min(own.limitKw(), own.kwp() * irradiance / 1000));
    }

    /** Nameplate power in proportion to irradiance, with no losses. */
    public double[] nominalKw() {
        return powerKw((array, i, irradiance) -> irradiance / 1000);
    }

    /** With a typical plant's losses, at the given air temperatures. */
    public double[] typicalKw(double[] airCelsius) {
        return powerKw((array, i, irradiance) -> typicalPerKwp(irradiance, airCelsius[i]));
    }

    /** The same, as if no inverter capped it. */
    public double[] unlimitedKw(double[] airCelsius) {
        double[] power = new double[airCelsius.length];
        for (int array = 0; array < arrays.size(); array++) {
            for (int i = 0; i < power.length; i++) {
                power[i] += plant.arrays().get(array).kwp() * typicalPerKwp(arrays.get(array)[i], airCelsius[i]);
            }
        }
        return power;
    }

    private static double typicalPerKwp(double irradiance, double airCelsius) {
        double cell = (Double.isNaN(airCelsius) ? MILD_AIR_CELSIUS : airCelsius) + HEATING_KELVIN_PER_W_M2 * irradiance;
        return irradiance / 1000 * SYSTEM_EFFICIENCY * (1 - LOSS_PER_KELVIN * (cell - 25));
    }

    /** An array's output as a share of its kWp. */
    @FunctionalInterface
    public interface Response {
        double perKwp(int array, int interval, double irradiance);
    }

    /** Caps each array at its inverter, sums them, and caps the plant. */
    public double[] powerKw(Response response) {
        double[] power = new double[arrays.get(0).length];
        double limit = plant.limitKw();
        for (int a = 0; a < arrays.size(); a++) {
            PvArray array = plant.arrays().get(a);
            double[] irradiance = arrays.get(a);
            for (int i = 0; i < power.length; i++) {
                double own = Math.min(array.limitKw(), array.kwp() * response.perKwp(a, i, irradiance[i]));
                power[i] = Math.min(limit, power[i] + own);
            }
        }
        return power;
    }
}
