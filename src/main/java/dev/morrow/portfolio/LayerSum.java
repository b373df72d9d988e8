package dev.morrow.portfolio;

import dev.morrow.chain.Stage;
import dev.morrow.forecast.Overlay;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Timeline;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The plants' energy after each stage, added up. */
final class LayerSum {
    private final Timeline days;
    private final Map<LocalDate, Map<String, Double>> kwh = new TreeMap<>();
    /** The stages of each day that some plant has. */
    private final Set<List<Object>> told = new HashSet<>();

    LayerSum(Timeline days) {
        this.days = days;
    }

    void add(Contribution part) {
        for (int day = 0; day < days.days(); day++) {
            LocalDate date = days.date(day);
            int own = part.day(date);
            // A plant whose day is another span of time has no part in the stages of this one.
            boolean same = own >= 0 && part.quarters().instant(own).equals(days.instant(day));
            Map<String, Double> stages = new LinkedHashMap<>(), overlaid = new HashMap<>();
            part.layers().stream()
                    .filter(layer -> same && layer.date().equals(date))
                    .forEach(layer -> {
                        (Overlay.STAGES.contains(layer.stage()) ? overlaid : stages).put(layer.stage(), layer.kwh());
                        told.add(List.of(date, layer.stage()));
                    });
            double last = stages.getOrDefault(Stage.SAME_DAY.key(), Double.NaN);
            for (String stage : Overlay.STAGES) {
                last = overlaid.getOrDefault(stage, last);
                stages.put(stage, last);
            }
            Map<String, Double> sum = kwh.putIfAbsent(date, stages);
            if (sum != null) {
                sum.replaceAll((stage, before) -> before + stages.getOrDefault(stage, Double.NaN));
            }
        }
    }

    /** The last is the total's own energy, since the plants' power is kept in single precision. */
    List<Layer> of(Forecast total) {
        List<Layer> layers = new ArrayList<>();
        kwh.forEach((date, stages) -> {
            List<Layer> known = stages.entrySet().stream()
                    .filter(stage -> total.timeline().covers(date)
                            && !stage.getValue().isNaN()
                            && told.contains(List.of(date, stage.getKey())))
                    .map(stage -> new Layer(date, stage.getKey(), stage.getValue()))
                    .toList();
            if (!known.isEmpty()) {
                layers.addAll(known.subList(0, known.size() - 1));
                layers.add(new Layer(date, known.get(known.size() - 1).stage(), total.dailyKwh()[days.day(date)]));
            }
        });
        return layers;
    }
}
