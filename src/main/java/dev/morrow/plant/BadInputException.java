package dev.morrow.plant;

/** Something the user can mend. The message names the place, the cause and the fix, and is shown as it is. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;

    public BadInputException(String message) {
        super(message);
    }

    /** A file that has no readings in it yet, as when a logger has written only the header of a new day's file. */
    public static final class NoReadings extends BadInputException {
        private static final long serialVersionUID = 1;

        private NoReadings(String message) {
            super(message);
        }
    }

    /** The same refusal, marked as being for want of readings. */
    public NoReadings forNoReadings() {
        return new NoReadings(getMessage());
    }

    public static BadInputException in(String file, String cause, String fix) {
        return new BadInputException(file + ": " + cause + ". " + fix + ".");
    }

    public static BadInputException at(String file, long line, String cause, String fix) {
        return in(file + ", line " + line, cause, fix);
    }

    /** The user's text, short and free of control characters, for use inside a message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
