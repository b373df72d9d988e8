package dev.morrow.plant;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Makes columns of numbers, and picks rows of them. A row is an index. */
public final class Column {
    private Column() {}

    public static double[] of(int size, IntToDoubleFunction value) {
        double[] column = new double[size];
        Arrays.setAll(column, value);
        return column;
    }

    /** A value for each of the given rows. */
    public static double[] of(int[] rows, IntToDoubleFunction value) {
        return of(rows.length, at -> value.applyAsDouble(rows[at]));
    }

    public static <T> double[] of(Collection<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    public static double[] map(double[] values, DoubleUnaryOperator change) {
        return of(values.length, row -> change.applyAsDouble(values[row]));
    }

    /** Those of so many rows that match. */
    public static int[] rows(int size, IntPredicate matches) {
        return IntStream.range(0, size).filter(matches).toArray();
    }

    public static int[] rows(int[] among, IntPredicate matches) {
        return Arrays.stream(among).filter(matches).toArray();
    }

    public static double sum(int[] rows, IntToDoubleFunction value) {
        return Arrays.stream(rows).mapToDouble(value).sum();
    }

    public static double sum(int from, int to, IntToDoubleFunction value) {
        return IntStream.range(from, to).mapToDouble(value).sum();
    }

    /** How many of so many rows match. */
    public static int count(int size, IntPredicate matches) {
        return (int) IntStream.range(0, size).filter(matches).count();
    }

    /** The first of so many rows with the lowest value. */
    public static int lowest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }

    /** Something for each of so many rows. */
    public static <T> List<T> list(int size, IntFunction<T> item) {
        return IntStream.range(0, size).mapToObj(item).toList();
    }

    /** The first row from one up to another that matches, or else that other. */
    public static int first(int from, int to, IntPredicate matches) {
        return IntStream.range(from, to).filter(matches).findFirst().orElse(to);
    }
}
