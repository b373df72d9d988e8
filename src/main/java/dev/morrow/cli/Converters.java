package dev.morrow.cli;

import dev.morrow.input.reader.Times;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.report.ForecastFormat;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;

/** Turns arguments into values with the same parsers, and so the same messages, as {@code plant.yaml}. */
final class Converters {
    private Converters() {}

    static void register(CommandLine line) {
        register(line, Step.class, Step::parse);
        register(line, LocalDate.class, Times::date);
        register(line, LocalTime.class, Times::timeOfDay);
        register(line, ZoneId.class, Times::zone);
        register(line, ForecastFormat.class, ForecastFormat::parse);
        register(line, Output.class, text -> Spelling.choice("format", text, Output.values()));
    }

    private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
        line.registerConverter(type, text -> {
            try {
                return parser.apply(text);
            } catch (BadInputException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        });
    }

    static int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new BadInputException(
                    option + " is " + value + ". Give a number from " + least + " to " + most + ".");
        }
        return value;
    }
}
