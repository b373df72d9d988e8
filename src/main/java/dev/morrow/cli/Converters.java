package dev.morrow.cli;

import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Times;
import dev.morrow.input.reader.Unit;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Power;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.report.ForecastFormat;
import java.time.Duration;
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
        register(line, Duration.class, Times::duration);
        register(line, ZoneId.class, Times::zone);
        register(line, ForecastFormat.class, ForecastFormat::parse);
        register(line, Unit.class, Unit::parse);
        register(line, Power.class, Power::parse);
        choices(line, "format", ScheduleCommand.Format.class);
        choices(line, "format", FormatOption.Format.class);
        choices(line, "kind", ReadOptions.Kind.class);
        choices(line, "label", ReadOptions.Label.class);
        choices(line, "date order", ReadOptions.DateOrder.class);
        choices(line, "decimal mark", ReadOptions.Decimal.class);
    }

    private static <E extends Enum<E>> void choices(CommandLine line, String what, Class<E> type) {
        register(line, type, text -> Spelling.choice(what, text, type.getEnumConstants()));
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
        return (int) within(option, (double) value, least, most);
    }

    static double within(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(option + " is out of range. Give a number from " + Decimals.of(least) + " to "
                    + Decimals.of(most) + ".");
        }
        return value;
    }
}
