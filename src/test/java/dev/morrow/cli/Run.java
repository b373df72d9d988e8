package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One call of the command line, in this process. */
record Run(int code, String out, String err) {
    static final Clock MAY_10 = Clock.fixed(Instant.parse("2025-05-10T18:00:00Z"), ZoneOffset.UTC);

    static Run of(Object... args) {
        return in(System.getenv(), args);
    }

    static Run in(Map<String, String> environment, Object... args) {
        return in(environment, MAY_10, args);
    }

    static Run at(String now, Object... args) {
        return in(System.getenv(), Clock.fixed(Instant.parse(now), ZoneOffset.UTC), args);
    }

    static Run in(Map<String, String> environment, Clock clock, Object[] args) {
        StringWriter out = new StringWriter(), err = new StringWriter();
        int code = Morrow.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err, true), clock, environment, false),
                Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    /** The command line of a JVM of its own. */
    static ProcessBuilder process(List<String> javaOptions, Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(javaOptions);
        command.add(Morrow.class.getName());
        Stream.of(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    static Run apart(List<String> javaOptions, Object... args) throws Exception {
        Process process = process(javaOptions, args).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    Run ok() {
        assertThat(code).as(err).isZero();
        return this;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(ok().out);
    }

    /** The data rows of CSV output. */
    List<String[]> rows() {
        return ok().out.lines().skip(1).map(line -> line.split(",", -1)).toList();
    }

    double sum(int column) {
        return rows().stream()
                .mapToDouble(row -> Double.parseDouble(row[column]))
                .sum();
    }

    void refuses(String... mentions) {
        assertThat(code).as(out + err).isEqualTo(2);
        assertThat(err).contains(mentions).doesNotContain("Exception", "\tat ");
        assertThat(out).isEmpty();
    }
}
