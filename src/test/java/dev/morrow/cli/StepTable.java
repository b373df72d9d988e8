package dev.morrow.cli;

import dev.morrow.Plants;
import dev.morrow.cli.ReferenceData.Site;
import dev.morrow.health.PlantHealth;
import dev.morrow.history.AsOf;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often the level follows a step that is put into a real plant, and how often it follows a spell of that plant's dullest days. */
final class StepTable {
    private static final int BEFORE = 110, AFTER = 30, APART = 19, SPELL = 9;

    private final AccuracyTables table;

    /** By case, how many were followed and how many were tried. */
    private final Map<String, int[]> counts = new LinkedHashMap<>();

    StepTable(AccuracyTables table) {
        this.table = table;
    }

    void measure() {
        int announced = 0;
        for (Site site : Stream.concat(AccuracyTables.SEVEN.stream(), ReferenceData.OTHERS.stream())
                .toList()) {
            Conditions all =
                    AsOf.inHindsight(Plants.read(table.data.plant(site))).conditions(Step.HOUR);
            for (int start = BEFORE; start + AFTER < all.days(); start += APART) {
                tryAt(all, start);
            }
            announced += IntStream.range(1, all.days())
                            .anyMatch(
                                    day -> !health(all.slice(0, day)).changes().isEmpty())
                    ? 1
                    : 0;
        }
        table.row("What happened", "The forecast followed");
        counts.forEach((name, count) -> table.row(name, count[0] + " of " + count[1] + " times"));
        table.row(
                "Nothing: the plants as they are, on any day of their history",
                "A change was announced on " + announced + " of 12");
    }

    private static PlantHealth health(Conditions days) {
        return new PlantHealth(days, PlantHealth.Checkpoint.at(days.timeline().first()));
    }

    private void count(String name, boolean followed) {
        int[] count = counts.computeIfAbsent(name, key -> new int[2]);
        count[0] += followed ? 1 : 0;
        count[1]++;
    }

    private void tryAt(Conditions all, int start) {
        Conditions days = all.slice(start - BEFORE, start + AFTER);
        double[] ghi = days.weather().get(Weather.GHI);
        double[] kwh = days.timeline()
                .dailyKwh(Inputs.each(days, i -> days.powerKw()[i] > 0 && ghi[i] > 0 ? days.powerKw()[i] : 0));
        if (Column.count(14, day -> kwh[BEFORE + day] > 0) >= 13) {
            step("Half of the plant failed", days, kwh, day -> day < BEFORE ? 1 : 0.5);
            step("It grew by 60 %", days, kwh, day -> day < BEFORE ? 1 : 1.6);
            step(
                    "A failed half was repaired after 45 days",
                    days,
                    kwh,
                    day -> day >= BEFORE - 45 && day < BEFORE ? 0.5 : 1);
            rain(all, start, days);
        }
    }

    private void step(String name, Conditions days, double[] kwh, IntToDoubleFunction level) {
        PlantHealth health = health(days.withPower(Inputs.each(
                days,
                i -> days.powerKw()[i] * level.applyAsDouble(days.timeline().dayOf(i)))));
        double followed = Column.sum(BEFORE + 4, BEFORE + 14, day -> kwh[day] * health.foreseenLevel(day))
                / Column.sum(BEFORE + 4, BEFORE + 14, day -> kwh[day] * level.applyAsDouble(day));
        count(name, Math.abs(followed - 1) < 0.15);
    }

    /** The nearest days that were dull, and far duller than forecast, are put in a row, each with its own forecast. */
    private void rain(Conditions all, int start, Conditions days) {
        Timeline timeline = all.timeline();
        double[] clearKw = all.clearSkyKw(), ownClearKw = days.clearSkyKw();
        double[] made = timeline.dailyKwh(all.powerKw()),
                expected = timeline.dailyKwh(all.physicsKw()),
                clear = timeline.dailyKwh(clearKw);
        double usual = all.usualYield(all.pairedRows());
        List<Integer> dull = IntStream.range(0, made.length)
                .filter(day -> made[day] > 0.05 * clear[day]
                        && made[day] < usual * Math.min(0.45 * clear[day], 0.65 * expected[day]))
                .boxed()
                .sorted(Comparator.comparingInt(day -> Math.abs(day - start)))
                .limit(SPELL)
                .toList();
        if (dull.size() < SPELL) {
            return;
        }
        BinaryOperator<double[]> pasted = (own, from) -> {
            double[] values = own.clone();
            for (int at = 0; at < SPELL * 24; at++) {
                int to = days.timeline().start(BEFORE + at / 24) + at % 24,
                        row = timeline.start(dull.get(at / 24)) + at % 24;
                values[to] = clearKw[row] > 0 ? from[row] * Math.min(2, ownClearKw[to] / clearKw[row]) : 0;
            }
            return values;
        };
        Map<String, double[]> columns = new TreeMap<>(days.weather().columns());
        columns.replaceAll((name, own) -> Weather.IRRADIANCES.contains(name)
                ? pasted.apply(own, all.weather().get(name))
                : own);
        PlantHealth health = health(
                days.with(new Weather(days.size(), columns)).withPower(pasted.apply(days.powerKw(), all.powerKw())));
        count(
                "Nine days of rain that was darker than forecast",
                IntStream.range(BEFORE, BEFORE + 20).anyMatch(day -> health.foreseenLevel(day) < 0.8));
    }
}
