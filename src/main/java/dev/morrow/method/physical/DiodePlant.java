package dev.morrow.method.physical;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.method.Split;
import dev.morrow.method.Trial;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.PvModule;
import dev.morrow.plant.Weather;
import dev.morrow.solar.SingleDiode;
import dev.morrow.stats.SocialNetworkOptimization;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A plant under some weather, whose power any circuit of its module can be asked for. */
final class DiodePlant {
    static final int FITS = 8;

    private static final PvModule TYPICAL = new PvModule(31, 8.7, 60, null, null, null);
    private static final int COST_CALLS = 3_000;
    private static final double CURRENT_PER_KELVIN = 0.0005;
    private static final double CELL_THERMAL_VOLTAGE = 0.025693;

    /** The paper holds the other parameters constant, so power depends on light alone, and can be tabulated. */
    private static final int TABLE_CELLS = 40;

    private static final double MOST_LIGHT = 1.6;

    private final Conditions conditions;
    private final PvModule module;

    /** Per array, the photocurrent as a share of that at standard conditions (eq. 4). */
    private final double[][] light;

    DiodePlant(Conditions conditions) {
        this.conditions = conditions;
        module = conditions.plant().arrays().stream()
                .map(PvArray::module)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(TYPICAL);
        double heating = (requireNonNullElse(module.noct(), 45.0) - 20) / 800;
        double[] air = conditions.weather().get(Weather.TEMPERATURE);
        light = conditions.exposure().arrays().stream()
                .map(irradiance -> Inputs.each(conditions, i -> {
                    double cell = (Double.isNaN(air[i]) ? 20 : air[i]) + heating * irradiance[i];
                    return irradiance[i] / 1000 * (1 + CURRENT_PER_KELVIN * (cell - 25));
                }))
                .toArray(double[][]::new);
    }

    /** Fits to EMAE, as the paper does, on the training days of the split. */
    Trial<DiodeFit> fit(Split split, Random random) {
        int[] rows = conditions.daylight(split.training());
        ToDoubleFunction<double[]> emae = position -> {
            double[] power = powerKw(circuit(position), rows);
            double error = 0, envelope = 0;
            for (int r = 0; r < rows.length; r++) {
                double measured = conditions.powerKw()[rows[r]];
                error += Math.abs(power[r] - measured);
                envelope += power[r] > measured ? power[r] : measured;
            }
            return error / envelope;
        };
        SocialNetworkOptimization.Result best = SocialNetworkOptimization.minimise(emae, 5, COST_CALLS, random);
        DiodeFit fit = new DiodeFit(circuit(best.position()), split.validationDays());
        return new Trial<>(fit, best.generations(), rows.length, new int[0]);
    }

    /** Each parameter ranges widely around the data sheet, since it also absorbs the plant's losses. */
    private SingleDiode circuit(double[] position) {
        double current = requireNonNullElse(module.isc(), 1.06 * module.imp());
        double openVolts = requireNonNullElse(module.voc(), 1.22 * module.vmp());
        double ohms = module.vmp() / module.imp();
        double thermal = between(position[4], 0.8, 2.5) * CELL_THERMAL_VOLTAGE * module.cells();
        return new SingleDiode(
                current * between(position[0], 0.4, 2.5),
                current * Math.exp(-Math.min(600, openVolts * between(position[1], 0.7, 1.2) / thermal)),
                ohms * between(position[2], 0.005, 0.5),
                ohms * between(position[3], 5, 5000),
                thermal);
    }

    private static double between(double position, double low, double high) {
        return low * Math.pow(high / low, position);
    }

    /** From module to plant by their rated powers, within each inverter's limit. */
    private double[] powerKw(SingleDiode diode, int[] rows) {
        double[] perKwp = new double[TABLE_CELLS + 2];
        double rated = module.vmp() * module.imp();
        DoubleUnaryOperator watts = share -> diode.lit(share).maximumPower().watts();
        Arrays.setAll(perKwp, cell -> watts.applyAsDouble(cell * MOST_LIGHT / TABLE_CELLS) / rated);
        Plant plant = conditions.plant();
        double[] power = new double[rows.length];
        double limit = plant.limitKw();
        for (int a = 0; a < light.length; a++) {
            PvArray array = plant.arrays().get(a);
            for (int r = 0; r < rows.length; r++) {
                double position = Math.min(TABLE_CELLS, light[a][rows[r]] * (TABLE_CELLS / MOST_LIGHT));
                int cell = (int) position;
                double own = array.kwp() * (perKwp[cell] + (position - cell) * (perKwp[cell + 1] - perKwp[cell]));
                power[r] = Math.min(limit, power[r] + Math.min(array.limitKw(), own));
            }
        }
        return power;
    }

    double[] mean(List<DiodeFit> fits) {
        return conditions.bounded(EnsembleMember.mean(members(fits), light, conditions.forecastRows()));
    }

    double[] heldOutMean(List<DiodeFit> fits) {
        return conditions.bounded(
                EnsembleMember.heldOutMean(members(fits), light, conditions.forecastRows(), conditions.timeline()));
    }

    private List<EnsembleMember> members(List<DiodeFit> fits) {
        return fits.stream()
                .<EnsembleMember>map(fit -> new EnsembleMember() {
                    @Override
                    public double[] predict(double[][] columns, int[] rows) {
                        return powerKw(fit.diode(), rows);
                    }

                    @Override
                    public int[] heldOutDays() {
                        return fit.heldOutDays();
                    }
                })
                .toList();
    }
}
