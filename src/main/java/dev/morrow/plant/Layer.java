package dev.morrow.plant;

import java.time.LocalDate;

/** One day's energy as it stood after one stage of the chain. */
public record Layer(LocalDate date, String stage, double kwh) {}
