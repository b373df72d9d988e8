package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A refusal that settings would end. It has a likely answer to each question, so that all can be asked at once. */
public final class OpenQuestions extends BadInputException {
    private static final long serialVersionUID = 1;
    private static final int MOST = 8;
    private static final int MOST_CHOICES = 50;

    private final transient List<Question> questions;
    private final boolean byFlags;

    /** Whether the likely answers are worth trying. */
    private final boolean guessed;

    /**
     * One thing that a file leaves open.
     *
     * @param key under {@code power:} in plant.yaml, which takes the answer
     * @param choices the likeliest first
     */
    public record Question(String key, String text, List<String> choices) {
        String value() {
            return choices.get(0);
        }

        List<String> answer() {
            return List.of(key, value());
        }
    }

    private OpenQuestions(String message, List<Question> questions, boolean byFlags, boolean guessed) {
        super(message);
        this.guessed = guessed;
        this.questions = questions;
        this.byFlags = byFlags;
    }

    /**
     * Makes one.
     *
     * @param likely null if none is likelier than the rest, so that none is tried or suggested
     * @param others the answers that are less likely, as in ", or mdy"
     */
    static BadInputException ask(
            String place,
            String cause,
            ReadOptions options,
            String key,
            @Nullable String likely,
            String others,
            Stream<?> choices) {
        List<String> all = Stream.concat(Stream.ofNullable(likely), choices.map(String::valueOf))
                .distinct()
                .limit(MOST_CHOICES)
                .toList();
        BadInputException refusal = BadInputException.in(
                place,
                cause,
                "Give "
                        + options.setting(
                                key, requireNonNullElse(likely, key.equals("where") ? "COLUMN=VALUE" : "NAME"))
                        + others);
        return all.isEmpty()
                ? refusal
                : new OpenQuestions(
                        refusal.getMessage(),
                        List.of(new Question(key, place + ": " + cause, all)),
                        options.section() == null,
                        likely != null);
    }

    /** Reads on with each likely answer, only to find the next question. Nothing read that way is ever returned. */
    static <T> T gathered(ReadOptions options, Function<ReadOptions, T> read) {
        try {
            return read.apply(options);
        } catch (OpenQuestions first) {
            OpenQuestions all = first;
            while (all.guessed && options.hasSettings() && all.questions.size() < MOST) {
                try {
                    T unused = read.apply(all.answered(options));
                    break;
                } catch (BadInputException refusal) {
                    List<Question> more = refusal instanceof OpenQuestions next ? next.questions : List.of();
                    if (!more.isEmpty()
                            && all.answers()
                                    .containsAll(
                                            more.stream().map(Question::answer).toList())) {
                        break;
                    }
                    all = new OpenQuestions(
                            all.getMessage() + "\n" + refusal.getMessage(),
                            Stream.concat(all.questions.stream(), more.stream()).toList(),
                            all.byFlags,
                            refusal instanceof OpenQuestions next && next.guessed);
                }
            }
            throw all;
        }
    }

    private List<List<String>> answers() {
        return questions.stream().map(Question::answer).toList();
    }

    ReadOptions answered(ReadOptions options) {
        ReadOptions answered = options;
        for (Question question : questions) {
            answered = answered.with(question.key, question.value());
        }
        return answered;
    }

    public List<Question> questions() {
        return questions;
    }

    /** The command that was given, with the likely answers added; empty where they belong in plant.yaml. */
    public Optional<String> command(List<String> arguments) {
        Stream<String> flags = questions.stream()
                .flatMap(question -> Stream.of("--" + question.key.replace('_', '-'), question.value()));
        return byFlags && guessed
                ? Optional.of(Stream.concat(arguments.stream(), flags)
                        .map(ReadOptions::shellWord)
                        .collect(Collectors.joining(" ", "morrow ", "")))
                : Optional.empty();
    }
}
