package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sky;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What the standard networks see. Nothing reaches across midnight, and power comes only from earlier days. */
final class Features {
    private Features() {}

    static double[][] of(Conditions conditions, List<String> weatherColumns, double usualYield, int gateDays) {
        Sky sky = conditions.sky();
        Timeline timeline = conditions.timeline();
        Weather weather = conditions.weather();

        double[] physics = conditions.physicsKw();
        List<double[]> columns =
                new ArrayList<>(List.of(sky.up(), sky.east(), sky.north(), physics, conditions.clearSkyKw()));
        weatherColumns.forEach(name -> columns.add(weather.get(name)));
        columns.add(clearness(conditions, 2));
        columns.add(clearness(conditions, 24));
        double[] humidity = weather.get(Weather.HUMIDITY);
        double[] temperature = weather.get(Weather.TEMPERATURE);
        columns.add(daily(timeline, day -> Sample.mean(humidity, timeline.start(day), timeline.start(day + 1))));
        columns.add(daily(
                timeline,
                day -> Sample.max(temperature, timeline.start(day), timeline.start(day + 1))
                        - Sample.min(temperature, timeline.start(day), timeline.start(day + 1))));
        for (double days : new double[] {2, 10}) {
            double[] yield = recentYield(conditions, physics, days, usualYield);
            columns.add(daily(timeline, day -> yield[Math.max(0, day - gateDays)]));
        }
        return columns.toArray(double[][]::new);
    }

    private static double[] clearness(Conditions conditions, int reach) {
        Timeline timeline = conditions.timeline();
        double[] ghi = conditions.weather().get(Weather.GHI);
        return Inputs.each(conditions, i -> {
            int day = timeline.dayOf(i);
            int from = Math.max(timeline.start(day), i - reach);
            int to = Math.min(timeline.start(day + 1), i + reach + 1);
            return Sample.mean(ghi, from, to) / (Sample.mean(conditions.sky().clearGhi(), from, to) + 20);
        });
    }

    private static double[] recentYield(Conditions conditions, double[] physics, double days, double usual) {
        Timeline timeline = conditions.timeline();
        double[] yield = new double[timeline.days()];
        double prior = 0.5 * conditions.plant().kwp();
        double produced = 0;
        double expected = 0;
        for (int day = 0; day < yield.length; day++) {
            yield[day] = (produced + prior * usual) / (expected + prior);
            produced *= Math.exp(-1 / days);
            expected *= Math.exp(-1 / days);
            for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
                if (!Double.isNaN(physics[i] + conditions.powerKw()[i])) {
                    produced += conditions.powerKw()[i];
                    expected += physics[i];
                }
            }
        }
        return yield;
    }

    private static double[] daily(Timeline timeline, IntToDoubleFunction value) {
        double[] column = new double[timeline.size()];
        for (int day = 0; day < timeline.days(); day++) {
            Arrays.fill(column, timeline.start(day), timeline.start(day + 1), value.applyAsDouble(day));
        }
        return column;
    }
}
