package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A refusal that settings would end. It has a likely answer to each question, so that all can be asked at once. */
public final class OpenQuestions extends BadInputException {
    private static final long serialVersionUID = 1;
    private static final int MOST = 8;

    private final transient List<Answer> answers;
    private final boolean byFlags;

    private record Answer(String key, String value) {}

    private OpenQuestions(String message, List<Answer> answers, boolean byFlags) {
        super(message);
        this.answers = answers;
        this.byFlags = byFlags;
    }

    /** @param others the answers that are less likely, as in ", or mdy" */
    static OpenQuestions ask(
            String place, String cause, ReadOptions options, String key, String likely, String others) {
        BadInputException refusal = BadInputException.in(place, cause, "Give " + options.setting(key, likely) + others);
        return new OpenQuestions(refusal.getMessage(), List.of(new Answer(key, likely)), options.section() == null);
    }

    /** Reads on with each likely answer, only to find the next question. Nothing read that way is ever returned. */
    static <T> T gathered(ReadOptions options, Function<ReadOptions, T> read) {
        try {
            return read.apply(options);
        } catch (OpenQuestions first) {
            OpenQuestions all = first;
            while (options.hasSettings() && all.answers.size() < MOST) {
                try {
                    T unused = read.apply(all.answered(options));
                    break;
                } catch (OpenQuestions next) {
                    if (all.answers.containsAll(next.answers)) {
                        break;
                    }
                    all = new OpenQuestions(
                            all.getMessage() + "\n" + next.getMessage(),
                            Stream.concat(all.answers.stream(), next.answers.stream())
                                    .toList(),
                            all.byFlags);
                } catch (BadInputException other) {
                    throw new BadInputException(all.getMessage() + "\n" + other.getMessage());
                }
            }
            throw all;
        }
    }

    private ReadOptions answered(ReadOptions options) {
        ReadOptions answered = options;
        for (Answer answer : answers) {
            answered = answered.with(answer.key, answer.value);
        }
        return answered;
    }

    /** The command that was given, with the likely answers added; empty where they belong in plant.yaml. */
    public Optional<String> command(List<String> arguments) {
        Stream<String> flags =
                answers.stream().flatMap(answer -> Stream.of("--" + answer.key.replace('_', '-'), answer.value));
        return byFlags
                ? Optional.of(Stream.concat(arguments.stream(), flags)
                        .map(ReadOptions::shellWord)
                        .collect(Collectors.joining(" ", "morrow ", "")))
                : Optional.empty();
    }
}
