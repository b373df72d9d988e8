package dev.morrow.input;

import dev.morrow.input.config.Content;
import dev.morrow.input.reader.Recut;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.FileStamp;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something that a plant's history is read from: one of its files, or a stored page of weather.
 *
 * @param name where inputs overlap, the later name wins
 * @param stamp changes whenever the input does, so that an unchanged one need not be read again
 */
public record HistoryInput(String name, Content content, FileStamp stamp, Supplier<Parsed> reader) {
    /**
     * An input as it was understood.
     *
     * @param notes doubts that the user should hear
     * @param power null unless it holds power
     */
    public record Parsed(
            Part part,
            List<Notice> notes,
            @Nullable PowerSummary power,
            @Nullable Recut recut) {
        public Parsed(Part weather, List<Notice> notes) {
            this(weather, notes, null, null);
        }

        /** Of one that cannot be used. */
        public static Parsed without(Notice why) {
            return new Parsed(Part.EMPTY, List.of(why));
        }
    }

    /** The same input, but empty if it cannot be read. */
    public HistoryInput orEmpty() {
        return new HistoryInput(name, content, stamp, () -> {
            try {
                return reader.get();
            } catch (BadInputException e) {
                return Parsed.without(NoticeKind.INPUT_UNUSED.of(name, e.getMessage()));
            }
        });
    }

    /** In their order. Weather is read on another core meanwhile. */
    public static List<Parsed> read(List<HistoryInput> inputs) {
        Function<Boolean, List<Parsed>> read = weather -> inputs.stream()
                .filter(input -> weather == (input.content == Content.WEATHER))
                .map(input -> input.reader.get())
                .toList();
        Background<List<Parsed>> reading = Background.start(() -> read.apply(true));
        Iterator<Parsed> others = read.apply(false).iterator();
        Iterator<Parsed> weather = reading.get().iterator();
        return inputs.stream()
                .map(input -> (input.content == Content.WEATHER ? weather : others).next())
                .toList();
    }
}
