package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Scenario;
import dev.morrow.backtest.Backtest;
import dev.morrow.evaluate.Scoring;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Column;
import dev.morrow.plant.Event;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Step;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class DeclaredEventsTest extends ChainCase {
    private static Event outage(int fromDay, int toDay, double pct, Instant declared) {
        return new Event(
                Scenario.at(fromDay, "00:00"),
                Scenario.at(toDay, "00:00"),
                Event.Cause.MAINTENANCE,
                null,
                pct,
                declared);
    }

    private static PlantData with(PlantData data, Event... events) {
        return data.with(new Events(List.of(events)));
    }

    @Test
    void whatWasReadUnderAnEventTeachesNothing() {
        Event event = outage(50, 60, 30, null);
        IssuedForecast off = dayAhead(with(read(Scenario.of(60).keeps(0.3, 50)), event), 60, 1);
        IssuedForecast on = dayAhead(with(read(Scenario.of(60)), event), 60, 1);
        assertThat(off.forecast().powerKw()).isEqualTo(on.forecast().powerKw());
        assertThat(off.forecast().band().hourKw().values())
                .isEqualTo(on.forecast().band().hourKw().values());
        assertThat(dayQuantile(dayAhead(read(Scenario.of(60).keeps(0.3, 50)), 60, 1), 10))
                .as("undeclared")
                .isLessThan(0.7 * dayQuantile(on, 10));
    }

    @Test
    void oneToComeNeedsNoNewModelAndOneDeclaredAfterTheGateChangesNothing() {
        PlantData data = read(Scenario.of(60).hasGate("12:00"));
        IssuedForecast healthy = dayAhead(data, 59, 1);
        IssuedForecast late = dayAhead(with(data, outage(40, 61, 50, Scenario.at(58, "12:01"))), 59, 1);
        IssuedForecast timely = dayAhead(with(data, outage(59, 61, 50, Scenario.at(58, "11:59"))), 59, 1);
        assertThat(late.forecast().powerKw()).isEqualTo(healthy.forecast().powerKw());
        assertThat(timely.forecast().powerKw())
                .isEqualTo(Column.map(healthy.forecast().powerKw(), kw -> kw / 2));
        assertThat(List.of(late.model(), timely.model())).containsOnly(healthy.model());
        assertThat(timely.layers())
                .last()
                .isEqualTo(
                        new Layer(Scenario.date(59), "events", timely.forecast().dailyKwh()[0]));
        assertThat(timely.under(Events.NONE).forecast().powerKw())
                .isEqualTo(healthy.forecast().powerKw());
    }

    @Test
    void aBacktestAllowsForThemFromTheirDeclarationAndDoesNotScoreThem() {
        PlantData plain = read(Scenario.of(60).isOff(55, 57));
        PlantData data = with(plain, outage(55, 57, 0, Scenario.at(55, "09:00")));
        Function<PlantData, Forecast> backtest = plant -> new Backtest(runner, plant, QUICK, Scenario.date(53), null)
                .walkForward(null)
                .forecast();
        Forecast forecast = backtest.apply(data);
        assertThat(forecast.slice(0, 3).powerKw())
                .isEqualTo(backtest.apply(plain).slice(0, 3).powerKw());
        assertThat(forecast.dailyKwh()[3]).isZero();
        Scoring scoring = Scoring.of(data, forecast, Step.HOUR, true);
        assertThat(scoring.eventIntervals()).isBetween(28, 32);
        assertThat(scoring.scores().intervals() + scoring.eventIntervals()).isEqualTo(7 * 24);
        assertThat(scoring.slice(2, 3).scores().maeKw()).isCloseTo(0, within(1e-3));
    }
}
