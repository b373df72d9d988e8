package dev.morrow.market;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettlementTest {
    private static final ZoneId ROME = Plants.ROME.timezone();

    private static InputFile file(String text) {
        return InputFile.of("file.csv", text.getBytes(UTF_8));
    }

    /** The meter is read from 10:00 on. */
    private static Settlement settle(String schedule, String prices, int meterSeconds, double... meteredKw) {
        Sales sales =
                Sales.read(file("start,end,mwh\n" + schedule.replaceAll("(\\d\\d:\\d\\d)", "2025-05-01T$1")), ROME);
        Metering meter = new Metering(sales.days(ROME));
        meter.add(new Series(Scenario.at(30, "10:00").getEpochSecond(), meterSeconds, meteredKw), day -> true);
        return Settlement.of(
                sales, meter, Prices.read(file(prices.replaceAll("(\\d\\d:\\d\\d)", "2025-05-01T$1")), ROME));
    }

    @Test
    void underOnePriceAnErrorMayPayAndUnderTwoEachSideHasItsOwn() {
        String schedule = "10:00,11:00,2\n11:00,12:00,2\n";
        Settlement one = settle(schedule, "time,day_ahead,imbalance\n10:00,50,80\n11:00,-10,-40\n", 3600, 3000, 1500);
        assertThat(one.revenue()).isCloseTo(100 + 80 - 20 + 20, within(1e-9));
        assertThat(one.imbalanceCost()).isCloseTo(-30 - 15, within(1e-9));
        Settlement two =
                settle(schedule, "time,day_ahead,short,long\n10:00,50,110,30\n11:00,-10,50,-30\n", 3600, 3000, 1500);
        assertThat(two.imbalanceCost()).isCloseTo(20 + 0.5 * 60, within(1e-9));
        assertThat(List.of(two.shortMwh(), two.longMwh())).containsExactly(0.5, 1.0);
    }

    @Test
    void errorsCancelWithinAPeriodAndNoFurther() {
        String hourly = "time,day_ahead,short,long\n10:00,50,110,30\n", halves = hourly + "10:30,50,110,30\n";
        assertThat(settle("10:00,11:00,2", hourly, 1800, 1000, 3000).imbalanceCost())
                .isCloseTo(0, within(1e-9));
        assertThat(settle("10:00,11:00,2", halves, 1800, 1000, 3000).imbalanceCost())
                .isCloseTo(0.5 * 60 + 0.5 * 20, within(1e-9));
        assertThat(settle("10:00,10:30,0.5\n10:30,11:00,1.5", halves, 3600, 2000)
                        .imbalanceCost())
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void whatLacksAReadingAPriceOrABidIsToldAndNotSettled() {
        Settlement settled = settle(
                "10:00,12:00,4\n13:00,15:00,4",
                "time,day_ahead,imbalance\n10:00,50,80\n12:00,50,80\n13:00,50,80\n14:00,50,80",
                3600,
                1000,
                1000,
                1000,
                Double.NaN,
                2000);
        assertThat(List.of(settled.hours(), settled.unsettledHours(), settled.meteredMwh()))
                .containsExactly(2.0, 3.0, 3.0);
        assertThat(Notice.texts(settled.notices()).toString())
                .contains("have no price", "have no reading", "not in the schedule");
    }

    @Test
    void theHourThatTheClockShowsTwiceIsReadInOrder() {
        Prices prices = Prices.read(
                file(
                        "time,day_ahead,imbalance\n2025-10-26 01:00,1,0\n2025-10-26 02:00,2,0\n2025-10-26 02:00,3,0\n2025-10-26 03:00,4,0"),
                ROME);
        assertThat(prices.dayAhead().onto(Instant.parse("2025-10-25T23:00:00Z").getEpochSecond(), 3600, 4))
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void badRowsAreRefusedByTheirLine() {
        String prices = "time,day_ahead,imbalance\n10:00,50,80\n";
        assertThatThrownBy(() -> settle("10:00,11:00,2\n10:30,11:30,2", prices, 3600, 1))
                .hasMessageContainingAll("line 3", "overlaps");
        assertThatThrownBy(() -> settle("10:00,11:00,", prices, 3600, 1))
                .hasMessageContainingAll("line 2", "mwh is empty");
        assertThatThrownBy(() -> settle("10:00,11:00,2", prices + "10:00,1,1", 3600, 1))
                .hasMessageContainingAll("line 3", "earlier row");
        assertThatThrownBy(() -> settle("10:00,11:00,2", "time,day_ahead,short\n10:00,1,1", 3600, 1))
                .hasMessageContaining("no column long");
    }

    /** Of all bids against a sample of outcomes, none costs less. */
    @ParameterizedTest
    @CsvSource({"60,20", "10,90", "35,35"})
    void theCostsChooseTheCheapestQuantile(String whenShort, String whenLong) {
        int cheapest = Column.lowest(
                101,
                bid -> Column.sum(
                        0,
                        100,
                        outcome -> Math.max(
                                Double.parseDouble(whenShort) * (bid - outcome - 0.5),
                                Double.parseDouble(whenLong) * (outcome + 0.5 - bid))));
        assertThat(Bid.of(null, whenShort, whenLong).level()).isEqualTo(cheapest);
    }
}
