package dev.morrow.losses;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Timeline;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The losses of one plant or of several, over the same dates. Each plant counts by its own days.
 *
 * @param missing why each plant that is left out is
 */
public record Statement(String name, boolean total, List<Losses> plants, SortedMap<String, String> missing) {
    public Statement {
        if (plants.isEmpty()) {
            throw new BadInputException("no plant can be judged. "
                    + missing.values().stream().findFirst().orElse("There is none."));
        }
    }

    public static Statement of(Losses plant) {
        return new Statement(plant.plant().name(), false, List.of(plant), new TreeMap<>());
    }

    public Timeline days() {
        return plants.get(0).days();
    }

    public Account all() {
        return Losses.sum(plants.stream().map(Losses::total));
    }

    public Account on(int day) {
        return Losses.sum(plants.stream().map(plant -> plant.byDay().get(day)));
    }

    public boolean hasForecast() {
        return plants.stream().anyMatch(Losses::forecast);
    }

    public boolean isPriced() {
        return plants.stream().anyMatch(Losses::priced);
    }

    public List<Notice> notices() {
        Stream<Notice> leftOut = missing.entrySet().stream()
                .map(plant -> NoticeKind.PLANTS_LEFT_OUT.of(
                        plant.getKey(), plant.getKey() + " is left out: " + plant.getValue()));
        Stream<Notice> own = plants.stream()
                .flatMap(plant -> plant.notices().stream()
                        .map(notice -> total
                                ? notice.about(
                                        notice.id() + plant.plant().name(),
                                        plant.plant().name() + ": ")
                                : notice));
        return Stream.concat(leftOut, own).toList();
    }
}
