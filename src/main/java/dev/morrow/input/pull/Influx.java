package dev.morrow.input.pull;

import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import java.time.Instant;
import java.util.stream.Stream;

/** Either version of InfluxDB, which is asked for one field at a time. */
record Influx(PullSpec spec, Query query) implements Adapter {
    interface Query {
        /** Of a counter, each window gives its first value; of anything else, its mean. */
        Page fetch(String field, boolean counter, Instant from, Instant to);
    }

    @Override
    public Page power(String field, Instant from, Instant to) {
        return query.fetch(field.isEmpty() ? "value" : field, spec.unit().isEnergy(), from, to);
    }

    @Override
    public Page curtailment(String field, Instant from, Instant to) {
        Page page = query.fetch(field, false, from, to);
        Stream<Reading> held =
                page.readings().stream().map(window -> Adapter.heldBack(window.epochSecond(), window.value() > 0));
        return new Page(held.toList(), page.cutShort());
    }
}
