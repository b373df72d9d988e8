package dev.morrow.battery;

/** When a surplus goes into the battery. */
public enum Strategy {
    /** At once, until it is full. */
    SELF_CONSUMPTION,
    /** Only what exceeds the feed-in limit, or half of kWp if that is lower. */
    PEAK_SHAVING,
    /** Only what exceeds a level worked out from the forecast and the battery's charge. */
    FORECAST
}
