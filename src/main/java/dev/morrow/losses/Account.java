package dev.morrow.losses;

/**
 * What became of the energy of one plant or several, over a day or more.
 *
 * @param money at the day-ahead price, as far as that is known
 * @param litKwh what was metered while the light was observed
 * @param nameplateKwh what that light would give at nameplate efficiency
 * @param judgedKwh what was expected, where that is known
 */
public record Account(Ledger kwh, Ledger money, double litKwh, double nameplateKwh, double judgedKwh) {
    static final Account EMPTY = new Account(Ledger.EMPTY, Ledger.EMPTY, 0, 0, 0);

    Account plus(Account other) {
        return new Account(
                kwh.plus(other.kwh),
                money.plus(other.money),
                litKwh + other.litKwh,
                nameplateKwh + other.nameplateKwh,
                judgedKwh + other.judgedKwh);
    }

    public double performanceRatioPct() {
        return 100 * litKwh / nameplateKwh;
    }

    /** By energy, and without what lies outside the plant: curtailment and snow. */
    public double availabilityPct() {
        return 100 * (1 - (kwh.lost(Cause.MAINTENANCE) + kwh.lost(Cause.FAULT)) / judgedKwh);
    }
}
