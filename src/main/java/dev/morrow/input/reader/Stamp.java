package dev.morrow.input.reader;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Parses a date and time into one long, without yet deciding its zone, or whether its day or its month comes first.
 * A long, because ten years of minutes are five million of them.
 */
final class Stamp {
    static final long INVALID = -1;
    static final int NO_OFFSET = -2000;

    private static final int DAY = 86_400;

    /** From 1899-12-30, where spreadsheets count from, to 1970-01-01. */
    private static final int SERIAL_EPOCH = 25_569;

    private static final String WEEKDAY = "(?:(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]{0,8}\\.?,? )?";
    private static final Pattern NUMERIC_DATE =
            Pattern.compile(WEEKDAY + "(\\d{1,4})([-./年]) ?(\\d{1,2})[-./月] ?(\\d{4}|\\d{1,2})(?:日|\\.(?= ))?");
    private static final Pattern DAY_FIRST = Pattern.compile(
            WEEKDAY + "(?<day>\\d{1,2})\\.?[- /]?(?<month>\\p{L}{3,9})\\.?[- /,]{0,2}(?<year>\\d{4}|\\d\\d)");
    private static final Pattern MONTH_FIRST =
            Pattern.compile(WEEKDAY + "(?<month>\\p{L}{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern TIME = Pattern.compile(
            "(?:(?:[t ,_:]{0,3}| ?[-–] ?)(\\d{1,2})(?:[:.h]?(\\d\\d)(?:[:.]?(\\d\\d)([.,]\\d{1,9})?)?)? ?(?:([ap])\\.?m\\.?|uhr|h)?)?"
                    + " ?([a-z]{1,5})? ?(?:([-+])(\\d{1,2})(?::?(\\d\\d))?)? ?(?:[\\[(][^0-9]*[\\])])?");
    private static final Pattern RANGE = Pattern.compile(
            "(?:(?<=:\\d\\d[^-–]{0,15}) [-–] \\d| to \\d| [-–] (?=\\d+[-./]\\d+[-./])).*|/(?:\\d{4}-\\d\\d-\\d\\dt|p[t\\d]).*");
    private static final Pattern NUMBER = Pattern.compile("(\\d{5}|\\d{9,10}|\\d{12,13})([.,]\\d{1,20})?(e0)?");
    private static final List<String> MONTHS = List.of(
            "jan gen ene",
            "feb fév",
            "mar mär mrt",
            "apr avr abr",
            "may mai mei mag",
            "jun giu",
            "jul lug",
            "aug ago aoû",
            "sep set",
            "oct okt ott",
            "nov",
            "dec dez déc dic");

    /** Minutes ahead of UTC. Any other abbreviation, such as CST, means different things in different places. */
    private static final Map<String, Integer> ZONES =
            Map.of("z", 0, "utc", 0, "gmt", 0, "cet", 60, "mez", 60, "cest", 120, "mesz", 120, "eet", 120, "eest", 180);

    /** Whether the date is known, or still three numbers. Dots are never used with the month first. */
    enum Form {
        KNOWN,
        DOTTED,
        OPEN
    }

    private static final Form[] FORMS = Form.values();

    private Stamp() {}

    /** @param numbers whether a bare number may be an epoch time or a spreadsheet's serial date */
    static long parse(String cell, boolean numbers) {
        long quick = iso(cell);
        if (quick != INVALID || cell.length() < 5 || cell.length() > 80) {
            return quick;
        }
        String text = RANGE.matcher(Cells.tidy(cell).toLowerCase(Locale.ROOT).replaceAll(" {2,}", " "))
                .replaceFirst("");
        Matcher date = NUMERIC_DATE.matcher(text);
        if (date.lookingAt()) {
            int first = number(date, 1), second = number(date, 3), third = number(date, 4);
            if (date.group(1).length() == 4) {
                return withTime(Form.KNOWN, epochDay(first, second, third), text.substring(date.end()));
            }
            boolean possible = first < 100 && second < 32 && third < 4096;
            Form form = date.group(2).equals(".") ? Form.DOTTED : Form.OPEN;
            return possible ? withTime(form, first << 18 | second << 12 | third, text.substring(date.end())) : INVALID;
        }
        for (Pattern named : List.of(DAY_FIRST, MONTH_FIRST)) {
            date = named.matcher(text);
            if (date.lookingAt()) {
                String name = date.group("month").substring(0, 3);
                int month = 1
                        + IntStream.range(0, 12)
                                .filter(i -> MONTHS.get(i).contains(name))
                                .findFirst()
                                .orElse(-1);
                return withTime(
                        Form.KNOWN,
                        epochDay(Integer.parseInt(date.group("year")), month, Integer.parseInt(date.group("day"))),
                        text.substring(date.end()));
            }
        }
        date = COMPACT.matcher(text);
        long compact = date.lookingAt() && (numbers || !text.matches("[\\d.,]+"))
                ? withTime(
                        Form.KNOWN,
                        epochDay(number(date, 1), number(date, 2), number(date, 3)),
                        text.substring(date.end()))
                : INVALID;
        return compact == INVALID && numbers && NUMBER.matcher(text).matches()
                ? counted(Double.parseDouble(text.replace(',', '.')))
                : compact;
    }

    /** Whether it names both ends of its interval, of which the first is the one parsed. */
    static boolean isRange(String cell) {
        return RANGE.matcher(Cells.tidy(cell).toLowerCase(Locale.ROOT)).find();
    }

    /** The usual spelling, 2025-06-30T12:00:00Z and its near kin, without a regular expression. */
    private static long iso(String text) {
        int length = text.length();
        if (length < 16
                || text.charAt(4) != '-'
                || text.charAt(7) != '-'
                || text.charAt(13) != ':'
                || (text.charAt(10) != 'T' && text.charAt(10) != ' ')) {
            return INVALID;
        }
        int end = length >= 19 && text.charAt(16) == ':' ? 19 : 16;
        int hour = pair(text, 11), minute = pair(text, 14), second = end == 19 ? pair(text, 17) : 0;
        int offset = NO_OFFSET;
        if (length == end + 1 && text.charAt(end) == 'Z') {
            offset = 0;
        } else if (length == end + 6
                && text.charAt(end + 3) == ':'
                && (text.charAt(end) == '+' || text.charAt(end) == '-')
                && pair(text, end + 1) < 19
                && pair(text, end + 4) < 60) {
            offset = (text.charAt(end) == '+' ? 1 : -1) * (pair(text, end + 1) * 60 + pair(text, end + 4));
        } else if (length != end) {
            return INVALID;
        }
        int day = epochDay(pair(text, 0) * 100 + pair(text, 2), pair(text, 5), pair(text, 8));
        return hour > 23 || minute > 59 || second > 59
                ? INVALID
                : pack(Form.KNOWN, day, hour * 3600 + minute * 60 + second, offset);
    }

    /** Two digits; a number too large for any field if they are not. */
    private static int pair(String text, int at) {
        int tens = text.charAt(at) - '0', ones = text.charAt(at + 1) - '0';
        return tens < 0 || tens > 9 || ones < 0 || ones > 9 ? 10_000 : tens * 10 + ones;
    }

    private static long withTime(Form form, int date, String rest) {
        Matcher time = TIME.matcher(rest);
        if (!time.matches()) {
            return INVALID;
        }
        int hour = number(time, 1);
        if (time.group(5) != null) {
            hour = hour > 12 ? 99 : hour % 12 + (time.group(5).equals("p") ? 12 : 0);
        }
        boolean roundsUp = time.group(4) != null && time.group(4).charAt(1) >= '5';
        int second = hour * 3600 + number(time, 2) * 60 + number(time, 3) + (roundsUp ? 1 : 0);
        int offset = time.group(7) != null
                ? (time.group(7).equals("+") ? 1 : -1) * (number(time, 8) * 60 + number(time, 9))
                : ZONES.getOrDefault(String.valueOf(time.group(6)), NO_OFFSET);
        boolean possible = second <= DAY
                && number(time, 2) < 60
                && number(time, 3) <= 60
                && number(time, 8) < 19
                && number(time, 9) < 60
                && (time.group(1) != null || time.group(7) == null);
        return possible ? pack(form, date, second, offset) : INVALID;
    }

    private static long counted(double number) {
        boolean serial = number < 100_000;
        long seconds = Math.round(serial ? (number - SERIAL_EPOCH) * DAY : number < 1e11 ? number : number / 1000);
        int year = LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY)).getYear();
        return year < Limits.FIRST_YEAR || year > Limits.LAST_YEAR
                ? INVALID
                : pack(Form.KNOWN, (int) (seconds / DAY), (int) (seconds % DAY), serial ? NO_OFFSET : 0);
    }

    private static int number(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }

    /** Negative if there is no such date within the limits. */
    private static int epochDay(int year, int month, int day) {
        int full = year >= 100 ? year : year < 80 ? 2000 + year : 1900 + year;
        boolean inRange = full >= Limits.FIRST_YEAR && full <= Limits.LAST_YEAR && month >= 1 && month <= 12;
        boolean exists = inRange && day >= 1 && day <= Month.of(month).length(Year.isLeap(full));
        return exists ? (int) LocalDate.of(full, month, day).toEpochDay() : -1;
    }

    @SuppressWarnings("EnumOrdinal") // Never leaves this class.
    private static long pack(Form form, int date, int second, int offset) {
        return date < 0
                ? INVALID
                : (long) form.ordinal() << 60 | (long) date << 29 | (long) (offset - NO_OFFSET) << 17 | second;
    }

    static Form form(long stamp) {
        return FORMS[(int) (stamp >> 60)];
    }

    /** Minutes ahead of UTC, or {@link #NO_OFFSET}. */
    static int offset(long stamp) {
        return (int) (stamp >> 17 & 0xfff) + NO_OFFSET;
    }

    static int secondOfDay(long stamp) {
        return (int) (stamp & 0x1ffff);
    }

    /** The day since 1970 when the date is read in the given order; negative if it cannot be. */
    static int epochDay(long stamp, ReadOptions.DateOrder order) {
        int date = (int) (stamp >> 29 & 0x7fffffff);
        if (form(stamp) == Form.KNOWN) {
            return date;
        }
        int first = date >> 18, second = date >> 12 & 63, third = date & 0xfff;
        return switch (order) {
            case DMY -> epochDay(third, second, first);
            case MDY -> epochDay(third, first, second);
            case YMD -> epochDay(first, second, third);
        };
    }
}
