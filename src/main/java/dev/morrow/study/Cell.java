package dev.morrow.study;

/**
 * What one trial of a study measured on the test days.
 *
 * @param millis the only thing here that depends on the machine
 * @param rawKw its output on each test interval; empty where the study has no use for it
 */
public record Cell(int group, double nmaePct, int iterations, double millis, float[] rawKw) {}
