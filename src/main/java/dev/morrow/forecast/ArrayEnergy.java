package dev.morrow.forecast;

import dev.morrow.history.AsOf;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.solar.Exposure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A named array's part of one day's forecast. The plant is measured as a whole, so the split is by physics. */
public record ArrayEnergy(String name, LocalDate date, double kwh) {
    /** None for an array without a name, or a day without weather. */
    static List<ArrayEnergy> of(AsOf known, Forecast forecast) {
        List<PvArray> arrays = known.plant().arrays();
        if (arrays.stream().allMatch(array -> array.name() == null)) {
            return List.of();
        }
        Timeline quarters = forecast.timeline();
        Exposure exposure = AsOf.of(known.data(), known.origin(), quarters.first(), quarters.end())
                .asMetered(Step.QUARTER)
                .exposure();
        List<double[]> byPhysics = Column.list(arrays.size(), exposure::arrayKw);
        List<ArrayEnergy> energies = new ArrayList<>();
        for (int array = 0; array < arrays.size(); array++) {
            double[] own = byPhysics.get(array);
            double[] kwh = quarters.dailyKwh(Column.of(own.length, i -> {
                double all = byPhysics.stream().mapToDouble(each -> each[i]).sum();
                return forecast.powerKw()[i] * (all == 0 ? 1.0 / arrays.size() : own[i] / all);
            }));
            String name = arrays.get(array).name();
            for (int day = 0; name != null && day < kwh.length; day++) {
                if (!Double.isNaN(kwh[day])) {
                    energies.add(new ArrayEnergy(name, quarters.date(day), kwh[day]));
                }
            }
        }
        return energies;
    }
}
