package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Scenario;
import dev.morrow.expected.Watched;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.AsOf;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Column;
import dev.morrow.plant.Event;
import dev.morrow.plant.Levels;
import dev.morrow.plant.NoticeKind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A plant beside the light that really fell, through the whole chain. */
class ObservedLightTest extends ChainCase {
    private static final Instant TRIP = Scenario.at(40, "09:00"), REPAIR = Scenario.at(47, "00:00");

    private static Watched watched(PlantData data) {
        return AsOf.inHindsight(data).watched().orElseThrow();
    }

    private double level(PlantData data, int day) {
        return factor(dayAhead(data, day, 1), Stage.LEVEL);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void expectedPowerIsThatOfTheHealthyPlant(boolean inPlane) {
        Scenario healthy = Scenario.of(52), tripped = Scenario.of(52).keeps(0.5, TRIP, REPAIR);
        Watched watched = watched(read(inPlane ? tripped.hasSensorInPlane() : tripped.hasSensor()));
        double[] kwh = watched.quarters().dailyKwh(watched.expectedKw());
        for (int day = 30; day < 52; day++) {
            assertThat(kwh[watched.quarters().day(Scenario.date(day))])
                    .as("day %d", day)
                    .isCloseTo(healthy.availableKwh(day), withinPercentage(8));
        }
        assertThat(watched.incidents()).singleElement().satisfies(incident -> {
            assertThat(incident.since()).isCloseTo(TRIP, within(2, ChronoUnit.HOURS));
            assertThat(incident.noticedAt()).isBetween(TRIP, TRIP.plus(Duration.ofHours(8)));
            assertThat(incident.until()).isCloseTo(REPAIR, within(10, ChronoUnit.HOURS));
            assertThat(incident.lostKwh())
                    .isCloseTo(
                            Column.sum(40, 47, day -> healthy.availableKwh(day) - tripped.availableKwh(day)),
                            withinPercentage(8));
        });
    }

    @Test
    void theLevelFollowsATripByTheNextDayAndComesBackWithTheRepair() {
        PlantData data = read(Scenario.of(52).hasSensor().keeps(0.5, TRIP, REPAIR));
        assertThat(level(data, 40)).isCloseTo(1, within(0.03));
        assertThat(level(data, 41)).isCloseTo(0.5, within(0.05));
        assertThat(kinds(dayAhead(data, 47, 1)))
                .contains(NoticeKind.UNDERPERFORMING)
                .doesNotContain(NoticeKind.LEVEL_CHANGED);
        assertThat(level(data, 48)).isCloseTo(1, within(0.03));
        assertThat(kinds(dayAhead(data, 48, 1))).doesNotContain(NoticeKind.UNDERPERFORMING);
    }

    @Test
    void aDullSpellMovesTheLevelOnlyWithoutASensor() {
        assertThat(level(read(Scenario.of(60).hasHaze(0.45, 40, 60)), 60)).isLessThan(0.7);
        IssuedForecast seen = dayAhead(read(Scenario.of(60).hasSensor().hasHaze(0.45, 40, 60)), 60, 1);
        assertThat(factor(seen, Stage.LEVEL)).isCloseTo(1, within(0.03));
        assertThat(kinds(seen))
                .doesNotContain(NoticeKind.UNDERPERFORMING, NoticeKind.LEVEL_CHANGED, NoticeKind.WEAK_SPELL);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, SENSOR_FAULTY",
        "0, 430, SENSOR_FAULTY",
        "0.75, 0, SENSOR_DIRTY",
        "0.4, 0, SENSOR_DIRTY",
        "0.001, 1, SENSOR_FAULTY",
        "NaN, 0, SENSOR_SILENT"
    })
    void aBadSensorIsNamedAndNeverBlamedOnThePlant(double factor, double offset, NoticeKind kind) {
        PlantData data = read(Scenario.of(58).hasSensor().sensorShows(40, 48, light -> factor * light + offset));
        IssuedForecast during = dayAhead(data, 48, 1);
        assertThat(kinds(during)).contains(kind);
        assertThat(factor(during, Stage.LEVEL)).isCloseTo(1, within(0.03));
        assertThat(watched(data).incidents()).isEmpty();
        assertThat(watched(data).notices()).isEmpty();
    }

    @Test
    void anOutageThatIsDeclaredAfterItWasFoundIsAllowedForOnceAndAShortOneUndoesNothing() {
        double healthy =
                dayAhead(read(Scenario.of(46).hasSensor()), 43, 1).forecast().dailyKwh()[0];
        Instant declared = Scenario.at(41, "20:00");
        for (Event outage : List.of(
                new Event(Scenario.at(42, "00:00"), null, Event.Cause.FAULT, null, 50.0, declared),
                new Event(Scenario.at(43, "00:00"), null, Event.Cause.MAINTENANCE, null, 50.0, declared),
                new Event(
                        Scenario.at(43, "01:00"), Scenario.at(43, "02:00"), Event.Cause.FAULT, null, 0.0, declared))) {
            PlantData data =
                    read(Scenario.of(46).hasSensor().keeps(0.5, TRIP, REPAIR).declares(outage));
            assertThat(dayAhead(data, 43, 1).forecast().dailyKwh()[0])
                    .as("%s", outage)
                    .isCloseTo(healthy / 2, withinPercentage(10));
        }
    }

    @Test
    void aTripIsStillFollowedAfterItsSensorHasStopped() {
        PlantData data = read(Scenario.of(80).hasSensor().keeps(0.5, 40).sensorShows(58, 80, light -> Double.NaN));
        for (int day : List.of(66, 70, 80)) {
            assertThat(level(data, day)).as("day %d", day).isCloseTo(0.5, within(0.08));
        }
    }

    @Test
    void aStrayValueDisplacesNoSensorAndANewOneDoesNotHideARepair() {
        Scenario stray = Scenario.of(75)
                .hasSensorInPlane()
                .sensorShows(0, 45, light -> Double.NaN)
                .sensorShows(45, 75, light -> light > 700 ? light : Double.NaN)
                .sensorShows(46, 75, light -> Double.NaN);
        Scenario added = Scenario.of(75).hasSensorInPlane().sensorShows(0, 44, light -> Double.NaN);
        assertThat(watched(read(stray.hasSensor().keeps(0.5, TRIP, REPAIR))).incidents())
                .singleElement()
                .satisfies(incident -> assertThat(incident.until()).isCloseTo(REPAIR, within(10, ChronoUnit.HOURS)));
        assertThat(watched(read(added.hasSensor().keeps(0.5, TRIP, REPAIR))).incidents())
                .singleElement()
                .satisfies(incident -> assertThat(incident.until()).isBefore(Scenario.at(58, "00:00")));
    }

    @Test
    void theEndOfAPassingRiseIsNoIncident() {
        assertThat(watched(read(Scenario.of(60).hasSensor().keeps(1.3, TRIP, REPAIR)))
                        .incidents())
                .isEmpty();
    }

    @Test
    void anIncidentOutlastsAllThatTheForecastRemembers() {
        PlantData data = read(Scenario.of(200).hasSensor().keeps(0.6, 30));
        assertThat(watched(data).incidents()).singleElement().satisfies(incident -> {
            assertThat(incident.until()).isNull();
            assertThat(incident.share()).isCloseTo(0.6, within(0.06));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void nothingAfterTheOriginChangesWhatWasFoundAndABacktestSeesTheSame(int seed) {
        Random random = new Random(seed);
        Instant origin = TRIP.plus(Duration.ofMinutes(15L * random.nextInt(8, 200)));
        Supplier<Scenario> tripped = () -> Scenario.of(52).hasSensor().keeps(0.5, TRIP, REPAIR);
        PlantData one = read(tripped.get()),
                other = read(tripped.get().keeps(1.9, origin, REPAIR).sensorShows(44, 52, light -> 0));
        ForecastOrigin at = ForecastOrigin.live(one.plant(), QUICK, origin);
        LocalDate first = Scenario.date(-40), end = Scenario.date(52);
        Levels known = AsOf.of(one, at, first, end).levels();
        assertThat(known.vouched()).isNotEmpty();
        assertThat(AsOf.of(other, at, first, end).levels()).isEqualTo(known);
        assertThat(AsOf.inHindsight(other, first, end).rewound(at, first, end).levels())
                .isEqualTo(known);
    }
}
