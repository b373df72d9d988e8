package dev.morrow.input.openmeteo;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Open-Meteo gives nothing that can be used, through no fault of the plant's files. */
public final class Outage extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    /** How far it reaches. */
    enum Scope {
        /** The others may well answer. */
        MODEL,
        /** It took the request and gave no answer, which only the next model can show to be the host's fault. */
        CONNECTION,
        HOST,
        /** The plan of the key does not include that host, so waiting is of no use. */
        PLAN
    }

    final Scope scope;
    final String trouble;

    Outage(Scope scope, String trouble) {
        super(
                scope == Scope.PLAN
                        ? "Open-Meteo refuses its archive of past forecasts (" + trouble
                                + "). With a key, that needs the Professional plan or above; or put past forecasts in weather.csv."
                        : "Open-Meteo gives no weather now (" + trouble
                                + "). What it gave so far is kept, and the next run asks again.",
                new IOException(trouble));
        this.scope = scope;
        this.trouble = trouble;
    }

    public boolean mayPass() {
        return scope != Scope.PLAN;
    }
}
