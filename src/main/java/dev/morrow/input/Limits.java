package dev.morrow.input;

/** The most that is read, set well above real use. Past a limit the answer is a quick refusal. */
final class Limits {
    static final int FIRST_YEAR = 1980;
    static final int LAST_YEAR = 2099;
    static final int SPEC_BYTES = 1 << 20;

    private Limits() {}
}
