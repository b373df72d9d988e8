package dev.morrow.backtest;

import dev.morrow.evaluate.Scoring;
import dev.morrow.input.PlantData;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.portfolio.Contribution;
import dev.morrow.portfolio.Misses;
import dev.morrow.portfolio.Portfolio;
import dev.morrow.portfolio.Total;
import dev.morrow.portfolio.TotalReadings;
import dev.morrow.stats.Scores;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Several plants' backtests, scored as their total. */
public final class PortfolioBacktest {
    private final List<Member> members = new ArrayList<>();
    private final SortedMap<String, String> missing = new TreeMap<>();

    private record Member(Contribution forecast, Misses misses, Scoring scoring, double[] physicsKw) {}

    /** The total with its scores, and each plant's own by name. */
    public record Result(Total total, Scoring scoring, Scores physics, SortedMap<String, Scores> plants) {}

    /** Returns how the plant fared by itself. */
    public Scoring add(PlantData data, String method, Forecast forecast, Step step) {
        Scoring scoring = Scoring.of(data, forecast, step, true).requireOverlap(data.place());
        Scoring hourly = step == Step.HOUR ? scoring : Scoring.of(data, forecast, Step.HOUR, true);
        Contribution part = Contribution.of(
                scoring.plant(),
                method,
                forecast,
                Optional.empty(),
                !data.events().during(forecast.timeline()).all().isEmpty());
        members.add(new Member(part, Misses.of(hourly), scoring, scoring.physicsKw(data)));
        return scoring;
    }

    public void leaveOut(String plant, String reason) {
        missing.put(plant, reason);
    }

    /** An interval is scored if every plant has a reading of it. */
    public Result result(String name, boolean nights) {
        if (members.isEmpty()) {
            throw Portfolio.empty(name, missing);
        }
        List<Timeline> spans =
                members.stream().map(member -> member.scoring.timeline()).toList();
        ZoneId zone = Portfolio.zone(members.stream().map(member -> member.forecast.plant()));
        LocalDate first =
                Collections.min(spans, Comparator.comparing(Timeline::first)).first();
        LocalDate end =
                Collections.max(spans, Comparator.comparing(Timeline::end)).end();
        Portfolio portfolio = new Portfolio(name, zone, first, end, null);
        missing.forEach(portfolio::leaveOut);
        members.forEach(member -> portfolio.add(member.forecast, List.of(member.misses)));
        Total whole = portfolio.total(Instant.MIN);
        Total total = whole.warning(whole.gapNotices());
        Forecast forecast = total.issued().forecast();
        TotalReadings readings = new TotalReadings(forecast.timeline());
        members.forEach(member -> readings.add(member.scoring, day -> true));
        Scoring scoring = readings.beside(total.issued().plant(), forecast, nights);
        if (scoring.scores().intervals() == 0) {
            throw BadInputException.in(
                    name,
                    Notice.texts(readings.notices()).stream()
                            .findFirst()
                            .orElse("no interval has a forecast and a reading of every plant"),
                    "Choose days on which every plant has readings, and few have events");
        }
        double[] physics = physicsKw(scoring.timeline());
        SortedMap<String, Scores> own = new TreeMap<>();
        members.forEach(member -> own.put(member.forecast.plant().name(), member.scoring.scores()));
        return new Result(
                total.warning(readings.notices()),
                scoring,
                scoring.with(i -> physics[i]).scores(),
                own);
    }

    private double[] physicsKw(Timeline timeline) {
        double[] sum = new double[timeline.size()];
        for (Member member : members) {
            double[] more = member.scoring.timeline().series(member.physicsKw).onto(timeline);
            Arrays.setAll(sum, i -> sum[i] + more[i]);
        }
        return sum;
    }
}
