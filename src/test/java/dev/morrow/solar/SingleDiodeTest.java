package dev.morrow.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.Shared;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SingleDiodeTest {
    @Test
    void matchesThePreciseCurves() throws IOException {
        JsonNode curves = new ObjectMapper()
                .readTree(Shared.path("reference/precise_iv_curves1.json").toFile())
                .get("IV Curves");
        List<String[]> sets = Shared.rows("reference/precise_iv_curves_parameter_sets1.csv", 1);
        assertThat(sets).hasSize(32);
        for (String[] set : sets) {
            double[] p = Stream.of(set).mapToDouble(Double::parseDouble).toArray();
            SingleDiode diode =
                    new SingleDiode(p[1], p[2], p[3], p[4], p[5] * p[6] * 1.380649e-23 * 298.15 / 1.602176634e-19);
            JsonNode curve = curves.get((int) p[0] - 1);
            assertThat(diode.maximumPower().watts()).isCloseTo(curve.get("p_mp").asDouble(), within(1e-10));
            assertThat(diode.maximumPower().volts()).isCloseTo(curve.get("v_mp").asDouble(), within(1e-9));
            for (int i = 0; i < 100; i++) {
                SingleDiode.Point point =
                        diode.at(curve.get("diode_voltage").get(i).asDouble());
                assertThat(point.amperes())
                        .isCloseTo(curve.get("Currents").get(i).asDouble(), within(1e-10));
                assertThat(point.volts()).isCloseTo(curve.get("Voltages").get(i).asDouble(), within(1e-10));
            }
        }
    }

    @Test
    void noPointOfAnyCurveBeatsItsMaximum() {
        Random random = new Random(1);
        DoubleBinaryOperator powerOfTen = (low, high) -> Math.pow(10, random.nextDouble(low, high));
        for (int i = 0; i < 300; i++) {
            SingleDiode diode = new SingleDiode(
                    powerOfTen.applyAsDouble(-4, 2),
                    powerOfTen.applyAsDouble(-20, -3),
                    powerOfTen.applyAsDouble(-3, 1),
                    powerOfTen.applyAsDouble(0, 5),
                    powerOfTen.applyAsDouble(-1, 1));
            double open = diode.thermalVoltage() * Math.log1p(diode.photocurrent() / diode.saturationCurrent());
            double scanned = IntStream.range(0, 1000)
                    .mapToDouble(step -> diode.at(open * step / 1000).watts())
                    .max()
                    .orElseThrow();
            assertThat(diode.maximumPower().watts()).isGreaterThanOrEqualTo(scanned * (1 - 1e-12));
        }
        assertThat(new SingleDiode(0, 1e-9, 0.1, 100, 1.5).maximumPower().watts())
                .isZero();
    }
}
