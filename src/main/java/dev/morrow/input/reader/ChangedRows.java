package dev.morrow.input.reader;

import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Other rows, of which all else is known that is known of the source's. */
record ChangedRows(Consumer<Sink> scanner, Rows source) implements Rows {
    /** Each of the source's is left out, rewritten or made into several, by the sink that is made for one pass. */
    ChangedRows(Rows source, UnaryOperator<Sink> change) {
        this(sink -> source.scan(change.apply(sink)), source);
    }

    @Override
    public void scan(Sink sink) {
        scanner.accept(sink);
    }

    @Override
    public Map<String, String> facts() {
        return source.facts();
    }

    @Override
    public boolean commaSeparated() {
        return source.commaSeparated();
    }

    @Override
    public Optional<ZoneId> zone(@Nullable ZoneId named) {
        return source.zone(named);
    }

    @Override
    public boolean mayTear() {
        return source.mayTear();
    }
}
