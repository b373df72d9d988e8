package dev.morrow.evaluate;

import java.util.List;

/**
 * A model's forecasts of its own history, each by trials that did not train on the day.
 *
 * @param byLead from the weather as it was forecast one day ahead, two days ahead and so on
 */
public record HeldOut(List<double[]> byLead) {}
