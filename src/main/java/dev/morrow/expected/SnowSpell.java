package dev.morrow.expected;

/**
 * Whether snow may lie on the modules, so that a shortfall says nothing of the plant. That holds from a snowfall until the plant
 * makes what it should, or until any snow must have melted. Snow that lets much through also slides and melts, so a share that
 * stays the same for days is none.
 *
 * @param warmth the kelvin hours above freezing since it fell; missing while there is none
 * @param wasNight whether no hour of good light has come since the last night
 * @param steadyLight the good light, in kWh per kWp, in which the plant has stayed near steadyShare
 */
record SnowSpell(double warmth, boolean wasNight, double steadyShare, double steadyLight) {
    static final SnowSpell NONE = new SnowSpell(Double.NaN, false, 1, 0);

    private static final double MELTED_KELVIN_HOURS = 150;
    /** In kWh per kWp. */
    private static final double GOOD_LIGHT = 0.12;

    private static final double CLEAR_SHARE = 0.88;
    private static final double BURIED_SHARE = 0.3;
    private static final double STEADY_WITHIN = 0.12;

    /** In kWh per kWp, which is more than a winter day has. */
    private static final double STEADY_FOR = 4.5;

    /**
     * One hour's weather.
     *
     * @param falls whether snow was forecast, or the sky was cold and dark enough for it
     * @param possible whether it may have fallen unseen in the last night
     */
    record Air(double celsius, boolean night, boolean falls, boolean possible) {}

    boolean lies() {
        return !Double.isNaN(warmth);
    }

    SnowSpell after(Air air) {
        double thaw = air.falls ? 0 : warmth + (air.celsius > 0 ? air.celsius : 0);
        return new SnowSpell(
                thaw < MELTED_KELVIN_HOURS ? thaw : Double.NaN, wasNight || air.night, steadyShare, steadyLight);
    }

    /** @param share of what the plant would have made with clear modules */
    SnowSpell after(Air air, double light, double share) {
        if (light < GOOD_LIGHT) {
            return this;
        }
        boolean buried = wasNight && air.possible && share < BURIED_SHARE;
        boolean steady = share > BURIED_SHARE && Math.abs(share - steadyShare) < STEADY_WITHIN;
        // A low sun is no proof of a change.
        double since = steady ? steadyLight + light : light < 2.5 * GOOD_LIGHT ? steadyLight : light;
        double usual = steady
                ? steadyShare + (share - steadyShare) * light / since
                : light < 2.5 * GOOD_LIGHT ? steadyShare : share;
        boolean clear = share > CLEAR_SHARE || (steady && since > STEADY_FOR);
        return new SnowSpell(clear ? Double.NaN : buried && !lies() ? 0 : warmth, false, usual, since);
    }
}
