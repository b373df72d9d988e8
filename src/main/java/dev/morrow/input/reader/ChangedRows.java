package dev.morrow.input.reader;

import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Another file's rows, each of which is left out, rewritten or made into several.
 *
 * @param change makes the sink for one pass, from the sink that gets the new rows
 */
record ChangedRows(Rows source, UnaryOperator<Sink> change) implements Rows {
    @Override
    public void scan(Sink sink) {
        source.scan(change.apply(sink));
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
