package dev.morrow.battery;

import dev.morrow.stats.Sample;

/**
 * A battery and the grid connection beside it.
 *
 * @param efficiency of a round trip, half of whose loss falls on charging
 * @param feedInLimitKw infinite where there is none
 */
public record Site(double capacityKwh, double powerKw, double efficiency, double feedInLimitKw) {
    /**
     * What happens in one interval. Powers are in kW.
     *
     * @param batteryKw into the battery; negative out of it
     * @param gridKw into the grid; negative from it
     * @param storedKwh at the interval's end
     */
    public record Flow(double batteryKw, double gridKw, double curtailedKw, double storedKwh) {}

    double oneWay() {
        return Math.sqrt(efficiency);
    }

    /** A deficit is drawn from the battery. A surplus goes to the grid up to {@code chargeAboveKw}, and then to the battery. */
    Flow settle(double surplusKw, double chargeAboveKw, double storedKwh, double hours) {
        if (surplusKw < 0) {
            double drawn = Math.min(Math.min(-surplusKw, powerKw), storedKwh * oneWay() / hours);
            return new Flow(-drawn, surplusKw + drawn, 0, Math.max(0, storedKwh - drawn * hours / oneWay()));
        }
        double room = (capacityKwh - storedKwh) / oneWay() / hours;
        double charge =
                Math.min(Math.min(powerKw, room), Math.max(0, surplusKw - Math.min(chargeAboveKw, feedInLimitKw)));
        double fed = Math.min(feedInLimitKw, surplusKw - charge);
        return new Flow(
                charge, fed, surplusKw - charge - fed, Math.min(capacityKwh, storedKwh + charge * hours * oneWay()));
    }

    /**
     * The highest feed-in above which the surplus still to come fills the battery. Much surplus makes it high, so the
     * battery charges slowly, at the peak; little makes it 0, so it charges at once.
     */
    double chargeAbove(double[] surplusKw, int from, int to, double storedKwh, double hours) {
        double wanted = (capacityKwh - storedKwh) / oneWay();
        double low = 0;
        double high = Math.max(0, Math.min(feedInLimitKw, Sample.max(surplusKw, from, to)));
        for (int halving = 0; halving < 30; halving++) {
            double level = (low + high) / 2;
            double caught = 0;
            for (int i = from; i < to; i++) {
                caught += surplusKw[i] > level ? Math.min(powerKw, surplusKw[i] - level) * hours : 0;
            }
            low = caught >= wanted ? level : low;
            high = caught >= wanted ? high : level;
        }
        return Double.isNaN(low) ? 0 : low;
    }
}
