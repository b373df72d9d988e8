package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;

/** What the launcher runs once in a scratch folder, so that Java can archive the classes that the usual commands load. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) {
        String plant = Path.of(args[0], "plant").toString();
        String store = Path.of(args[0], "store").toString();
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8));
        Terminal terminal = new Terminal(out, out, Clock.systemUTC(), Map.of(), false);

        Morrow.run(terminal, "--help");
        Morrow.run(terminal, "demo", "--out", plant, "--store", store, "--trials", "1");
        Morrow.run(terminal, "forecast", plant, "--store", store, "--trials", "1", "--format", "csv");
    }
}
