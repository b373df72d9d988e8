package dev.morrow.plant;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers as text: a decimal point in every locale, no exponent, and nothing for a missing one. */
public final class Decimals {
    private Decimals() {}

    /** To five places, which for kW is a hundredth of a watt, without trailing zeros. */
    public static String of(double value) {
        return Double.isFinite(value) ? rounded(value, 5).stripTrailingZeros().toPlainString() : "";
    }

    public static String fixed(double value, int places) {
        return Double.isFinite(value) ? rounded(value, places).toPlainString() : "";
    }

    /** The same rounding as {@link #of}, as a number for JSON. */
    public static @Nullable BigDecimal number(double value) {
        return Double.isFinite(value) ? new BigDecimal(of(value)) : null;
    }

    /** A finite value to so many places, without trailing zeros. */
    public static BigDecimal number(double value, int places) {
        return new BigDecimal(rounded(value, places).stripTrailingZeros().toPlainString());
    }

    public static String text(@Nullable BigDecimal number) {
        return number == null ? "" : number.toPlainString();
    }

    public static List<@Nullable BigDecimal> numbers(double[] values) {
        List<@Nullable BigDecimal> numbers = new ArrayList<>();
        for (double value : values) {
            numbers.add(number(value));
        }
        return numbers;
    }

    private static BigDecimal rounded(double value, int places) {
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN);
    }
}
