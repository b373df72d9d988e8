package dev.morrow.simulator;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A mishap under way or lately over, and what the service has to say of it. */
final class Trouble {
    final Mishap mishap;

    /** Null if it befalls the whole service. */
    final Site site;

    final Instant since;
    final Set<String> excused = new HashSet<>();
    Instant until;
    boolean over;
    Repair repair = () -> {};

    /** The kind of notice that it must raise, if any, and after how long. */
    String kind;

    Duration within;

    /** Since when nothing else has kept the service from noticing it. */
    Instant noticeableSince;

    interface Repair {
        void make() throws IOException;
    }

    Trouble(Mishap mishap, Site site, Instant since) {
        this.mishap = mishap;
        this.site = site;
        this.since = since;
        until = since;
        noticeableSince = since;
    }

    Trouble lasts(int hours) {
        until = since.plus(Duration.ofHours(hours));
        return this;
    }

    Trouble raises(String kind, int withinHours) {
        this.kind = kind;
        within = Duration.ofHours(withinHours);
        return mayRaise(kind);
    }

    Trouble mayRaise(String... kinds) {
        excused.addAll(List.of(kinds));
        return this;
    }

    void endsWith(Repair repair) {
        this.repair = repair;
    }

    boolean concerns(Site other) {
        return site == null || site.equals(other);
    }
}
