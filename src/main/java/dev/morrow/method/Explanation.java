package dev.morrow.method;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a model chose or found in training, for reports.
 *
 * @param notes what it chose or found, a sentence each
 * @param yaml lines to paste into {@code plant.yaml}; empty unless it is a study
 */
public record Explanation(List<String> notes, List<Grid> grids, String yaml) {
    public static final Explanation NONE = of();

    /**
     * A table of numbers.
     *
     * @param columns the heading of the labels, and then of each value
     */
    public record Grid(String name, List<String> columns, List<Row> rows) {}

    /** The mark is a word such as "best", or empty. */
    public record Row(String label, double[] values, String mark) {
        public static Row of(Object label, double... values) {
            return new Row(label.toString(), values, "");
        }

        public Row marked(String word) {
            return new Row(label, values, word);
        }
    }

    public Explanation with(List<String> more) {
        return new Explanation(Stream.concat(notes.stream(), more.stream()).toList(), grids, yaml);
    }

    public static Explanation of(String... notes) {
        return new Explanation(List.of(notes), List.of(), "");
    }
}
