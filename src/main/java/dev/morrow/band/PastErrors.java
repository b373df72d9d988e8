package dev.morrow.band;

import dev.morrow.method.Conditions;
import dev.morrow.plant.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * A model's errors at one lead, on days that its trials did not train on.
 *
 * @param hours per daylight hour, the error of each of its quarters
 * @param days per whole day, the error of its energy
 * @param dayCount how many days they come from
 */
public record PastErrors(Analogs hours, Analogs days, int dayCount) {
    private static final int MOST_DAYS = 730;
    private static final int DAYS_OF_DOUBTFUL_HOURS = 10;

    /** With too few days, the band is mostly an assumption, which a few more should not overturn. */
    public boolean knowsHours() {
        return dayCount > DAYS_OF_DOUBTFUL_HOURS;
    }

    /** Of daily totals, whose hours were only shaped like the forecast's, so that their errors say little. */
    public PastErrors withDoubtfulHours() {
        return new PastErrors(hours, days, Math.min(dayCount, DAYS_OF_DOUBTFUL_HOURS));
    }

    /** All arrays are in quarter hours. */
    public static PastErrors of(Conditions history, double[] heldOutKw, double[] measuredKw, double[] clearSkyKw) {
        AnalogPredictors past = new AnalogPredictors(history, heldOutKw, clearSkyKw);
        double[] measuredKwh = past.hours.at(Step.QUARTER).dailyKwh(measuredKw);
        List<float[]> hourTraits = new ArrayList<>(),
                hourErrors = new ArrayList<>(),
                dayTraits = new ArrayList<>(),
                dayErrors = new ArrayList<>();
        int dayCount = 0;
        for (int day = past.hours.days() - 1; day >= 0 && dayCount < MOST_DAYS; day--) {
            int before = hourTraits.size();
            for (int hour = past.hours.start(day); hour < past.hours.start(day + 1); hour++) {
                float[] errors = new float[4];
                for (int part = 0; part < 4; part++) {
                    errors[part] =
                            (float) ((measuredKw[4 * hour + part] - heldOutKw[4 * hour + part]) / past.hourUnit[hour]);
                }
                if (Float.isFinite(errors[0] + errors[1] + errors[2] + errors[3])) {
                    hourTraits.add(past.hourTraits(day, hour));
                    hourErrors.add(errors);
                }
            }
            dayCount += hourTraits.size() > before ? 1 : 0;
            float error = (float) ((measuredKwh[day] - past.dayKwh[day]) / past.dayUnit[day]);
            if (Float.isFinite(error)) {
                dayTraits.add(past.dayTraits(day));
                dayErrors.add(new float[] {error});
            }
        }
        return new PastErrors(Analogs.of(hourTraits, hourErrors), Analogs.of(dayTraits, dayErrors), dayCount);
    }
}
