package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.stats.Sample;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Numbers that a logger writes where it has no value, such as -9999 or 65535. */
final class Markers {
    /** Its digits, wherever the point stands. */
    private static final Pattern DIGITS =
            Pattern.compile("-?9{3,}|-1|-?(3276[78]|6553[56]|214748364[78]|429496729[56])");

    private Markers() {}

    /** Only those far beyond all other values of their sign, since a plant can make 999 W too. */
    static double[] without(double[] values, Consumer<Notice> notes) {
        double[] kept = values;
        for (int sign : new int[] {-1, 1}) {
            double[] sizes = Column.map(kept, value -> sign * value);
            double size = Sample.max(sizes, 0, sizes.length);
            if (size >= 99.9
                    && DIGITS.matcher(BigDecimal.valueOf(sign * size)
                                    .stripTrailingZeros()
                                    .unscaledValue()
                                    .toString())
                            .matches()) {
                double next =
                        Arrays.stream(sizes).filter(other -> other < size).max().orElse(0);
                if (size > 3 * next && (sign < 0 || next > 0)) {
                    kept = Column.map(kept, value -> value == sign * size ? Double.NaN : value);
                    notes.accept(NoticeKind.ROWS_LEFT_OUT.of(
                            "marker " + sign,
                            Decimals.of(sign * size) + " was taken to mark a missing value, in "
                                    + Column.count(sizes.length, row -> sizes[row] == size) + " rows"));
                }
            }
        }
        return kept;
    }
}
