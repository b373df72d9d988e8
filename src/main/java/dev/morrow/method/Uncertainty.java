package dev.morrow.method;

import java.util.SortedMap;

/**
 * What a method itself knows of how far its forecast may be off.
 *
 * @param widening per interval, by how much the band is wider than past errors say
 * @param errorsKw quantiles of its error a day ahead, hour by hour, by level; empty if it has learned none
 */
public record Uncertainty(double[] widening, SortedMap<Integer, double[]> errorsKw) {}
