package dev.morrow.input.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.PvArray;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three days of a meter, spoiled as real ones are, against the energy that the plant really made. */
class JudgeTest {
    private static final int PER_DAY = 288;
    private static final int NOON = PER_DAY + 144;
    private static final Instant START = Instant.parse("2025-05-31T22:00:00Z");

    /** Half a sine from 06:00 to 18:00, with 4 kW at the top. */
    private final double[] kw = Column.of(
            3 * PER_DAY, row -> Math.max(0, Math.rint(4e6 * Math.sin(Math.PI * (row % PER_DAY - 71.5) / 144)) / 1e6));

    private final double trueKwh = Arrays.stream(kw).sum() / 12;

    private double[] counter(boolean daily) {
        return Column.of(
                kw.length,
                row -> (daily ? 0 : 12_000) + Column.sum(daily ? row / PER_DAY * PER_DAY : 0, row, i -> kw[i] / 12));
    }

    private static PowerFile read(String heading, double[] values, Judge judge) {
        String csv = IntStream.range(0, values.length)
                .filter(row -> !Double.isNaN(values[row]))
                .mapToObj(row -> START.plusSeconds(300L * row) + "," + Decimals.fixed(values[row], 6) + "\n")
                .collect(Collectors.joining("", "time," + heading + "\n", ""));
        return PowerFile.read(
                InputFile.of("meter.csv", csv.getBytes(UTF_8)), ReadOptions.in(Plants.ROME.timezone()), judge);
    }

    private static PowerFile readCounter(double[] kwh) {
        return read("Total yield (kWh)", kwh, Judge.of(Plants.ROME));
    }

    private static double kwh(PowerFile file) {
        return Spans.hourSum(file.powerKw());
    }

    private static List<NoticeKind> kinds(PowerFile file) {
        return file.notes().stream().map(Notice::kind).toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBriefJumpThatIsUndoneIsNoEnergyWhereverItFalls(boolean plantKnown) {
        Random random = new Random(1);
        for (int attempt = 0; attempt < 150; attempt++) {
            boolean daily = random.nextBoolean();
            double[] kwh = counter(daily);
            int from = random.nextInt(3, kwh.length - 8), how = random.nextInt(5);
            IntStream.range(from, from + random.nextInt(1, 4))
                    .forEach(row -> kwh[row] = new double[] {0, 1, 4294967.295, 0.7 * kwh[row], kwh[row] + 30}[how]);
            PowerFile file =
                    read("Total yield (kWh)", kwh, plantKnown ? Judge.of(Plants.ROME) : Judge.withoutPlant(null));
            assertThat(kwh(file))
                    .as("glitch %d at row %d, daily %s", how, from, daily)
                    .isCloseTo(trueKwh, withinPercentage(0.1));
        }
    }

    @Test
    void aCounterThatReadsZeroAtNightLosesNothingAndIsNotWorthAWord() {
        double[] sound = counter(false);
        PowerFile file =
                readCounter(Column.of(sound.length, row -> kw[row] + kw[Math.max(0, row - 1)] > 0 ? sound[row] : 0));
        assertThat(kwh(file)).isCloseTo(trueKwh, within(1e-3));
        assertThat(kinds(file)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-11_990, -600, 40, 90_000})
    void aNewMeterCostsOneIntervalAndSaysSo(double offset) {
        double[] sound = counter(false);
        PowerFile file = readCounter(Column.of(sound.length, row -> sound[row] + (row >= NOON ? offset : 0)));
        assertThat(kwh(file)).isCloseTo(trueKwh - kw[NOON - 1] / 12, within(1e-3));
        assertThat(kinds(file)).containsExactly(NoticeKind.ENERGY_UNCERTAIN);
    }

    @ParameterizedTest
    @CsvSource({"0.95, 0", "0.95, 12", "1.2, 0"})
    void aDailyCounterWhoseResetsWereAllMissedDoesNotPassForAPlantThatWasOff(double nextDay, int rowsBeforeMidnight) {
        Arrays.setAll(kw, row -> (row / PER_DAY == 1 ? nextDay : 1) * kw[row]);
        double[] kwh = counter(true);
        kwh[PER_DAY] = kwh[PER_DAY - 1];
        Arrays.fill(kwh, 0, PER_DAY - 36, Double.NaN);
        Arrays.fill(kwh, PER_DAY + 1 - rowsBeforeMidnight, 2 * PER_DAY - 12, Double.NaN);
        PowerFile file = readCounter(kwh);
        assertThat(file.powerKw().at(START.getEpochSecond() + 300L * NOON)).isNaN();
        assertThat(kinds(file)).contains(NoticeKind.ENERGY_UNCERTAIN);
    }

    @Test
    void aDailyCounterThatShowsYesterdayUntilDawnMayHaveBeenResetInTheNextSilence() {
        Arrays.setAll(kw, row -> (row / PER_DAY == 1 ? 0.95 : 1) * kw[row]);
        double[] kwh = counter(true);
        Arrays.fill(kwh, PER_DAY, PER_DAY + 12, kwh[PER_DAY - 1]);
        Arrays.fill(kwh, 0, PER_DAY / 2, Double.NaN);
        Arrays.fill(kwh, PER_DAY + 12, 2 * PER_DAY - 48, Double.NaN);
        assertThat(readCounter(kwh).powerKw().at(START.getEpochSecond() + 300L * NOON))
                .isNaN();
    }

    @Test
    void aRiseAcrossASilentMidnightDoesNotShowACounterToBeALifetimeOne() {
        double[] share = {0.6, 1, 0.95};
        Arrays.setAll(kw, row -> share[row / PER_DAY] * kw[row]);
        double[] kwh = counter(true);
        Arrays.fill(kwh, 0, PER_DAY / 2, Double.NaN);
        Arrays.fill(kwh, PER_DAY - 24, 2 * PER_DAY - 48, Double.NaN);
        Arrays.fill(kwh, 2 * PER_DAY - 24, 3 * PER_DAY - 48, Double.NaN);
        assertThat(readCounter(kwh).powerKw().at(START.getEpochSecond() + 300L * (NOON + PER_DAY)))
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "0, 2"})
    void aLifetimeCounterKeepsTheEnergyOfASilenceFromMidnight(double firstKwh, int silentDay) {
        double[] kwh = Column.map(counter(false), value -> value - 12_000 + firstKwh);
        Arrays.fill(kwh, silentDay * PER_DAY + 1, (silentDay + 1) * PER_DAY - 12, Double.NaN);
        assertThat(kwh(readCounter(kwh))).isCloseTo(trueKwh, within(1e-3));
    }

    @Test
    void aLifetimeCounterThatWakesALittleLowerHasNotStartedAfresh() {
        double[] sound = counter(false);
        double[] kwh = Column.of(
                sound.length,
                row -> row % PER_DAY < 72 ? Double.NaN : sound[row] - (row % PER_DAY == 72 && row > PER_DAY ? 0.3 : 0));
        PowerFile file = readCounter(kwh);
        assertThat(kwh(file)).isCloseTo(trueKwh, within(1e-3));
        assertThat(kinds(file)).isEmpty();
    }

    @Test
    void whatAStalledCounterCatchesUpIsSharedOutAndNotLearnedFrom() {
        double[] kwh = counter(false);
        Arrays.fill(kwh, NOON - 24, NOON + 24, kwh[NOON - 24]);
        PowerFile file = readCounter(kwh);
        assertThat(kwh(file)).isCloseTo(trueKwh, within(1e-3));
        assertThat(Arrays.stream(file.powerKw().values())
                        .filter(Double::isFinite)
                        .max()
                        .orElseThrow())
                .isLessThan(4.01);
        assertThat(file.log().spread().at(START.getEpochSecond() + 300L * NOON)).isEqualTo(1);
    }

    @Test
    void aRealOutageIsNoStall() {
        Arrays.fill(kw, NOON - 24, NOON + 24, 0);
        assertThat(readCounter(counter(false)).powerKw().at(START.getEpochSecond() + 300L * NOON))
                .isZero();
    }

    @Test
    void aSpikeIsLeftOutAndTold() {
        double[] values = kw.clone();
        values[NOON] = 60;
        PowerFile file = read("power_kw", values, Judge.of(Plants.ROME));
        assertThat(kwh(file)).isCloseTo(trueKwh - kw[NOON] / 12, within(1e-3));
        assertThat(Notice.texts(file.notes())).singleElement().asString().contains("cannot make", "2025-06-02 12:00");
        assertThat(file.recut()).as("its verdict may rest on later rows").isNotNull();
    }

    @Test
    void aDipInTheCounterBehindEnergyPerIntervalCancels() {
        double[] kwh = Column.map(kw, value -> value / 12);
        kwh[NOON] -= 12_000;
        kwh[NOON + 1] += 12_000;
        assertThat(kwh(read("Energy per interval (kWh)", kwh, Judge.of(Plants.ROME))))
                .isCloseTo(trueKwh, within(1e-3));
    }

    @Test
    void aPlantThatIsLargerThanDeclaredIsBelieved() {
        Judge small = Judge.of(Plants.at(41.9, 12.5, "Europe/Rome", PvArray.fixed(1, 30, 180)));
        assertThat(List.of(read("power_kw", kw, small), read("Total yield (kWh)", counter(false), small)))
                .allSatisfy(file -> assertThat(kwh(file)).isCloseTo(trueKwh, within(1e-3)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2005", "2024", "2052"})
    void aMistypedYearIsLeftOutBeforeAnyGridReachesIt(String year) {
        String csv = IntStream.range(0, 61)
                .mapToObj(row ->
                        START.plusSeconds(60L * row).toString().replace("2025", row == 30 ? year : "2025") + ",2\n")
                .collect(Collectors.joining("", "time,power_kw\n", ""));
        PowerFile file = PowerFile.read(InputFile.of("meter.csv", csv.getBytes(UTF_8)), ReadOptions.NONE);
        assertThat(file.powerKw().values().length).isLessThan(300);
        assertThat(Notice.texts(file.notes()))
                .singleElement()
                .asString()
                .contains(year + "-05-31T22:30", "mistyped year");
    }
}
