package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;

/** The most that is read, set well above real use. Past a limit the answer is a quick refusal. */
public final class Limits {
    /** Beyond this multiple of kWp, the numbers are in another unit, not from a wrongly declared plant. */
    public static final double MOST_KW_PER_KWP = 20;

    static final int FIRST_YEAR = 1980;
    static final int LAST_YEAR = 2099;
    public static final int TEXT_BYTES = 1 << 20;
    static final long FILE_BYTES = 2L << 30;
    static final int WORKBOOK_BYTES = 100 << 20;
    static final int ROWS = 12_000_000;

    /** Intervals on a grid; more than rows, to leave room for gaps. */
    static final int INTERVALS = 20_000_000;

    /** Two years of minutes. A few rows must not ask for a vast grid. */
    static final int INTERVALS_OF_GAPS = 1_100_000;

    static final int LINE_CHARACTERS = 1 << 20;
    static final int COLUMNS = 2_000;
    static final int RUNS_PER_INTERVAL = 400;

    /** Real exports pack about 10 to 1, and a log of blanks about 50 to 1. */
    private static final int PACKING_RATIO = 200;

    private static final int HARMLESS_BYTES = 16 << 20;

    private Limits() {}

    static void checkUnpacked(InputFile file, long packed, long unpacked) {
        if (unpacked > FILE_BYTES) {
            throw exceeded(file, "it holds more than 2 GiB");
        }
        if (unpacked > HARMLESS_BYTES && unpacked / PACKING_RATIO > packed) {
            throw BadInputException.in(
                    file.name(),
                    "it unpacks to over " + PACKING_RATIO + " times its size, which no real export does",
                    "Check the file, or unpack it yourself");
        }
    }

    static BadInputException exceeded(InputFile file, String how) {
        return BadInputException.in(
                file.name(),
                how + ", which is over Morrow's limit",
                "Split it into several files, or export at a longer step");
    }
}
