package dev.morrow.setup;

import dev.morrow.diagnose.ClockCheck;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.Judge;
import dev.morrow.input.reader.Labelling;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A newcomer's history, as it was read.
 *
 * @param options that read it, and are to read later exports
 */
public record Exports(PowerFile power, ReadOptions options) {
    /** Where they overlap, the later file counts. */
    public static Exports read(List<InputFile> files, ReadOptions given, Plant place) {
        Exports all = readAs(files, given, place);
        Labelling labelling = all.power.labelling();
        if (labelling == null) {
            return all;
        }
        Optional<ReadOptions.Label> bySun = ClockCheck.labelBySun(place, all.power);
        if (bySun.isEmpty() && labelling.basis() == Labelling.Basis.ASSUMED) {
            return all;
        }
        // Written down, so that a later export which shows less is read as this one was.
        ReadOptions settled = given.with("label", Spelling.name(bySun.orElse(labelling.label())));
        if (bySun.orElse(labelling.label()) == labelling.label()) {
            return new Exports(all.power, settled);
        }
        Notice moved = NoticeKind.INPUT_DOUBTFUL.of(
                "label",
                "dawn and dusk fit the sun only if times mark the " + Spelling.name(bySun.orElseThrow())
                        + " of each interval, so they were read that way; if the export's zone is wrong instead, give "
                        + given.setting(given.section() == null ? "file_timezone" : "timezone", "ZONE"));
        PowerFile again = readAs(files, settled, place).power;
        return new Exports(joined(List.of(again), List.of(moved)), settled);
    }

    private static Exports readAs(List<InputFile> files, ReadOptions options, Plant place) {
        List<PowerFile> read = files.stream()
                .map(file -> PowerFile.read(file, options, Judge.at(place)))
                .toList();
        List<Notice> clashes = IntStream.range(0, read.size())
                .boxed()
                .flatMap(
                        later -> read.subList(0, later).stream()
                                .filter(earlier -> earlier.powerKw()
                                        .differsFrom(read.get(later).powerKw()))
                                .limit(1)
                                .map(
                                        earlier -> NoticeKind.INPUT_DOUBTFUL.of(
                                                "overlap " + later,
                                                earlier.name() + " and "
                                                        + read.get(later).name()
                                                        + " differ where they overlap, and only the second counts there; files are not added up, so for several inverters export their total, or make a plant of each")))
                .toList();
        return new Exports(joined(read, clashes), options);
    }

    /** It has a labelling only if all have the same, since one setting is for them all. */
    private static PowerFile joined(List<PowerFile> files, List<Notice> more) {
        PowerFile first = files.get(0);
        boolean alike = files.stream()
                        .map(file -> Optional.ofNullable(file.labelling()).map(Labelling::label))
                        .distinct()
                        .count()
                == 1;
        return new PowerFile(
                files.size() == 1 ? first.name() : "the exports",
                files.size() == 1
                        ? first.log()
                        : PowerLog.merge(files.stream().map(PowerFile::log).toList()),
                null,
                first.unit(),
                alike ? first.labelling() : null,
                files.stream().map(PowerFile::understood).distinct().collect(Collectors.joining("; and ")),
                Stream.concat(more.stream(), files.stream().flatMap(file -> file.notes().stream()))
                        .toList());
    }
}
