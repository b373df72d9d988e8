package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column's numbers. Whether 1,234 is above a thousand may only show later in the file, so such cells are
 * noted and settled at the end.
 */
final class NumberColumn {
    private static final Pattern NUMBER = Pattern.compile(
            "([-+]?)(\\d+(?:[.,]\\d+){0,6}[.,]?|[.,]\\d+|\\d{1,3}(?:[ '’]\\d{3}){1,5}(?:[.,]\\d+)?)([eE][-+]?\\d{1,3})? ?((?i:[km]?w[hs]?|w/m2|%|°[cf]?|m/s|km/h|hpa|mm))?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,]\\d\\d)*([.,]\\d{3})+");
    private static final double[] TENS = Column.of(16, power -> Math.pow(10, power));

    private final Marks marks;
    private final BitSet withPoint = new BitSet();
    private final BitSet withComma = new BitSet();
    private double[] values = new double[1024];
    private int size;
    private String suffix = "";

    /** What all columns of a file have shown of its decimal mark. */
    static final class Marks {
        int pointLine;
        int commaLine;
        int doubtLine;
        String doubt = "";
        boolean hundreds;
    }

    NumberColumn(Marks marks) {
        this.marks = marks;
    }

    static boolean isNumber(String tidied) {
        return tidied.length() < 50 && NUMBER.matcher(tidied).matches();
    }

    /** The unit written after the numbers, if any. */
    String suffix() {
        return suffix;
    }

    /** Takes back the cells after so many. */
    void keep(int cells) {
        withPoint.clear(cells, size + 1);
        withComma.clear(cells, size + 1);
        size = cells;
    }

    /** False if the cell is neither a number nor a way of saying that there is none. */
    boolean add(String cell, int line) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        double value = plain(cell, line);
        if (Double.isNaN(value)) {
            String text = Cells.tidy(cell);
            if (!Cells.isMissing(text)) {
                value = spelled(text, line);
                if (!(Math.abs(value) < 1e30)) {
                    return false;
                }
            }
        }
        values[size++] = value;
        return true;
    }

    /** Digits with at most a point, which is nearly every cell; NaN for anything else. Exact below 16 digits. */
    private double plain(String cell, int line) {
        int length = cell.length();
        int start = length > 0 && cell.charAt(0) == '-' ? 1 : 0;
        if (length == start || length > 15) {
            return Double.NaN;
        }
        long digits = 0;
        int point = -1;
        for (int i = start; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
            } else if (c == '.' && point < 0 && length - start > 1) {
                point = i;
            } else {
                return Double.NaN;
            }
        }
        int places = point < 0 ? 0 : length - point - 1;
        if (point < 0) {
            marks.hundreds |= digits >= 100 && digits < 1000;
        } else if (places == 3 && point > start && point - start <= 3 && cell.charAt(start) != '0') {
            doubt('.', cell, line);
        } else if (marks.pointLine == 0) {
            marks.pointLine = line;
        }
        return (start == 0 ? digits : -digits) / TENS[places];
    }

    private double spelled(String text, int line) {
        Matcher number = NUMBER.matcher(text);
        if (text.length() >= 50 || !number.matches()) {
            return Double.NaN;
        }
        String digits = number.group(2).replaceAll("[ '’]", "");
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        if (last >= 0) {
            char mark = digits.charAt(last);
            String whole = digits.substring(0, last);
            if (whole.indexOf(mark) >= 0) {
                if (!GROUPED.matcher(digits).matches() || digits.indexOf(other(mark)) >= 0) {
                    return Double.NaN;
                }
                shown(other(mark), line);
                digits = digits.replaceAll("[.,]", "");
            } else if (whole.indexOf(other(mark)) >= 0
                    && !GROUPED.matcher(whole).matches()) {
                return Double.NaN;
            } else {
                if (number.group(3) == null
                        && whole.length() <= 3
                        && GROUPED.matcher(digits).matches()) {
                    doubt(mark, text, line);
                } else {
                    shown(mark, line);
                }
                digits = whole.replaceAll("[.,]", "") + "." + digits.substring(last + 1);
            }
        }
        return Double.parseDouble(number.group(1) + digits + requireNonNullElse(number.group(3), ""))
                * inFirstUnit(number.group(4));
    }

    /** Portals switch from W to kW as the numbers grow. */
    private double inFirstUnit(@Nullable String unit) {
        if (unit == null || unit.equals(suffix) || suffix.isEmpty()) {
            suffix = requireNonNullElse(unit, suffix);
            return 1;
        }
        return Unit.find(unit)
                .flatMap(own -> Unit.find(suffix)
                        .filter(first -> first.energy == own.energy)
                        .map(first -> own.size / first.size))
                .orElse(Double.NaN);
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }

    private void shown(char decimalMark, int line) {
        if (decimalMark == '.' && marks.pointLine == 0) {
            marks.pointLine = line;
        } else if (decimalMark == ',' && marks.commaLine == 0) {
            marks.commaLine = line;
        }
    }

    private void doubt(char mark, String cell, int line) {
        (mark == '.' ? withPoint : withComma).set(size);
        if (marks.doubtLine == 0) {
            marks.doubtLine = line;
            marks.doubt = cell;
        }
    }

    /** Hands the numbers over, now that the decimal mark is known. */
    double[] settle(ReadOptions.Decimal decimal) {
        double[] settled = Arrays.copyOf(values, size);
        values = new double[0];
        (decimal == ReadOptions.Decimal.POINT ? withComma : withPoint)
                .stream().forEach(i -> settled[i] = Math.round(settled[i] * 1e9) / 1e6);
        return settled;
    }

    static ReadOptions.Decimal decimal(Marks marks, Layout layout, ReadOptions options, Consumer<Notice> notes) {
        String file = layout.file().name();
        boolean point = marks.pointLine > 0 || options.decimal() == ReadOptions.Decimal.POINT;
        boolean comma = marks.commaLine > 0 || options.decimal() == ReadOptions.Decimal.COMMA;
        if (point && comma) {
            throw BadInputException.at(
                    file,
                    Math.max(marks.pointLine, marks.commaLine),
                    "this number has a decimal " + (marks.commaLine > marks.pointLine ? "comma" : "point") + ", but "
                            + (Math.min(marks.pointLine, marks.commaLine) == 0
                                    ? "the other mark was declared"
                                    : "line " + Math.min(marks.pointLine, marks.commaLine) + " has the other mark"),
                    "Use one mark throughout");
        }
        if (point || comma || marks.doubtLine == 0) {
            return comma ? ReadOptions.Decimal.COMMA : ReadOptions.Decimal.POINT;
        }
        boolean commaInDoubt = marks.doubt.contains(",");
        if (layout.rows().commaSeparated() && (!commaInDoubt || marks.hundreds)) {
            if (commaInDoubt) {
                notes.accept(NoticeKind.INPUT_DOUBTFUL.of(
                        "decimal",
                        marks.doubt + " was read as thousands; if it is not, give "
                                + options.setting("decimal", "comma")));
            }
            return ReadOptions.Decimal.POINT;
        }
        Marks others = new Marks();
        NumberColumn scratch = new NumberColumn(others);
        layout.numeric()
                .forEach(column -> layout.sample().forEach(row -> scratch.add(Cells.at(row, column.index()), 1)));
        if (others.pointLine != others.commaLine) {
            return others.commaLine > 0 ? ReadOptions.Decimal.COMMA : ReadOptions.Decimal.POINT;
        }
        throw OpenQuestions.ask(
                file + ", line " + marks.doubtLine,
                BadInputException.quote(marks.doubt)
                        + " could have a decimal mark or be in the thousands, and no other number tells",
                options,
                "decimal",
                commaInDoubt ? "comma" : "point",
                ", or " + (commaInDoubt ? "point" : "comma") + " if it is in the thousands",
                Stream.of("point", "comma"));
    }
}
