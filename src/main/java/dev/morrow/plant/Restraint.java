package dev.morrow.plant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Holds a forecast and its band to some events and a standing limit. Where events overlap, the lowest share and limit count. */
final class Restraint {
    private static final int QUARTER = Step.QUARTER.seconds();

    private final Forecast free;
    private final double[] meteredKw;
    private final List<List<Piece>> pieces;

    private record Hold(double share, double limitKw) {
        static final Hold NONE = new Hold(1, Double.POSITIVE_INFINITY);

        double apply(double kw) {
            return Math.min(limitKw, share * kw);
        }
    }

    /** Some quarter hours, or a part of one, under one hold. */
    private record Piece(Hold hold, boolean metered, double quarters, double meanKw) {
        Piece and(Piece other) {
            double both = quarters + other.quarters;
            return new Piece(hold, metered, both, (quarters * meanKw + other.quarters * other.meanKw) / both);
        }
    }

    Restraint(List<Event> events, double limitKw, Forecast free, Series meteredKw) {
        this.free = free;
        this.meteredKw = meteredKw.onto(free.timeline());
        boolean holds = !events.isEmpty() || Double.isFinite(limitKw);
        this.pieces = Column.list(holds ? free.powerKw().length : 0, quarter -> cut(quarter, events, limitKw));
    }

    private List<Piece> cut(int quarter, List<Event> events, double limitKw) {
        long from = free.timeline().epochSecond(quarter), to = from + QUARTER;
        boolean metered = !Double.isNaN(meteredKw[quarter]);
        List<Event> near = events.stream()
                .filter(event -> !metered && event.overlaps(from, to))
                .toList();
        long[] edges = LongStream.concat(
                        LongStream.of(from, to),
                        near.stream().flatMapToLong(event -> LongStream.of(event.startSecond(), event.endSecond())))
                .filter(second -> second >= from && second <= to)
                .sorted()
                .distinct()
                .toArray();
        return Column.list(edges.length - 1, at -> {
            Hold hold = new Hold(1, limitKw);
            for (Event event : near) {
                if (event.overlaps(edges[at], edges[at + 1])) {
                    hold = new Hold(Math.min(hold.share, event.share()), Math.min(hold.limitKw, event.mostKw()));
                }
            }
            return new Piece(hold, metered, (double) (edges[at + 1] - edges[at]) / QUARTER, free.powerKw()[quarter]);
        });
    }

    double[] powerKw() {
        return pieces.isEmpty()
                ? free.powerKw()
                : Column.of(
                        pieces.size(),
                        i -> pieces.get(i).stream()
                                .mapToDouble(piece -> piece.quarters * piece.hold.apply(piece.meanKw))
                                .sum());
    }

    /** The very same object if nothing holds it. */
    Forecast forecast() {
        if (!isHeld(within(0, pieces.size()))) {
            return free;
        }
        Timeline quarters = free.timeline();
        Forecast held = free.slice(0, quarters.days()).saying(free.warnings());
        System.arraycopy(powerKw(), 0, held.powerKw(), 0, pieces.size());
        for (Step step : Step.values()) {
            int parts = 4 / step.perHour();
            for (int row = 0; row < quarters.size() / parts; row++) {
                hold(held.band().at(step), row, merged(within(row * parts, (row + 1) * parts)), 1.0 / parts);
            }
        }
        for (int day = 0; day < quarters.days(); day++) {
            hold(held.band().dayKwh(), day, within(quarters.start(day), quarters.start(day + 1)), Step.QUARTER.hours());
        }
        return held;
    }

    private List<Piece> within(int from, int to) {
        return pieces.subList(from, to).stream().flatMap(List::stream).toList();
    }

    private static boolean isHeld(List<Piece> some) {
        return some.stream().anyMatch(piece -> !piece.hold.equals(Hold.NONE));
    }

    /** So that an interval under one limit gets just the lesser of each quantile and that limit. */
    private static List<Piece> merged(List<Piece> some) {
        Map<List<Object>, Piece> alike = new LinkedHashMap<>();
        some.forEach(piece -> alike.merge(List.of(piece.hold, piece.metered), piece, Piece::and));
        return List.copyOf(alike.values());
    }

    /**
     * Each quantile is spread over the pieces in the shape of the forecast, held there, and added up again.
     *
     * @param unit what a kW for one quarter hour adds to the row's value
     */
    private static void hold(Quantiles band, int row, List<Piece> some, double unit) {
        if (!isHeld(some)) {
            return;
        }
        ToDoubleFunction<ToDoubleFunction<Piece>> sum = kw -> unit
                * some.stream()
                        .mapToDouble(piece -> piece.quarters * kw.applyAsDouble(piece))
                        .sum();
        double metered = sum.applyAsDouble(piece -> piece.metered ? piece.meanKw : 0);
        boolean flat = sum.applyAsDouble(piece -> piece.metered ? 0 : piece.meanKw) == 0;
        ToDoubleFunction<Piece> shape = piece -> piece.metered ? 0 : flat ? 1 : piece.meanKw;
        double whole = sum.applyAsDouble(shape);
        double[] byLevel = Column.map(band.levels(), level -> {
            double scale = Math.max(0, band.at(row, level) - metered) / whole;
            return sum.applyAsDouble(
                    piece -> piece.hold.apply(piece.metered ? piece.meanKw : scale * shape.applyAsDouble(piece)));
        });
        band.set(row, byLevel, sum.applyAsDouble(piece -> piece.hold.limitKw));
    }
}
