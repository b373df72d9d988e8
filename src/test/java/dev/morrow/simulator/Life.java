package dev.morrow.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.FakeOpenMeteo;
import dev.morrow.Plants;
import dev.morrow.api.Request;
import dev.morrow.api.Response;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.server.Door;
import dev.morrow.server.LocalService;
import dev.morrow.service.PlantRename;
import dev.morrow.simulator.DataLogger.Feed;
import dev.morrow.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Four weeks in the life of a service with three plants. All that happens follows from the seed. */
final class Life implements AutoCloseable {
    static final int DAYS = 28;
    static final ObjectMapper JSON = new ObjectMapper();

    /** Nothing new goes wrong in the last days, and all that has is mended. */
    private static final int QUIET_DAYS = 3;

    final Machine machine;
    final Receiver receiver;
    final List<Site> sites = new ArrayList<>();
    final List<Trouble> troubles = new ArrayList<>();

    /** What happened, and what the service answered. */
    final List<String> story = new ArrayList<>();

    private final Random random;
    private final Path plants;
    private final List<Mishap> mishaps;
    private final Instant start;
    final GateCheck gates = new GateCheck(this);
    private final FrozenTotalCheck totals = new FrozenTotalCheck(this);
    final EnergyCheck energy = new EnergyCheck(this);
    private final NoticeCheck notices = new NoticeCheck(this);
    private LocalService service;

    Life(long seed, Store disk, Path plants, List<Mishap> mishaps) throws IOException {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.plants = plants;
        this.mishaps = mishaps;
        LocalDate first = LocalDate.parse("2025-02-20").plusDays(between(0, 240));
        start = first.atTime(0, 1).atZone(Plants.ROME.timezone()).toInstant();
        machine = new Machine(disk, start);
        receiver = new Receiver(() -> machine.roomBytes < Integer.MAX_VALUE);
        Feed power = random.nextBoolean() ? Feed.POWER : Feed.TWO_INVERTERS;
        Feed counter = between(0, 2) == 0 ? Feed.DAILY_COUNTER : Feed.LIFETIME_COUNTER;
        sites.add(new Site(plants, "barn", "trials: 1, issue_time: '12:00'", power, false, first, random));
        sites.add(new Site(plants, "shed", "trials: 1", counter, false, first, random));
        sites.add(new Site(plants, "farm", "trials: 1", Feed.PULLED, between(0, 3) == 0, first, random));
        restart();
    }

    /** Throws what is wrong, with the story that led to it. */
    void live(int days) {
        Instant end = start.plus(Duration.ofDays(days)), quiet = end.minus(Duration.ofDays(QUIET_DAYS));
        try {
            step(0);
            while (machine.now.isBefore(end)) {
                for (Trouble trouble : List.copyOf(troubles)) {
                    if (!trouble.over
                            && !(trouble.until.isAfter(machine.now) && quiet.isAfter(machine.now))
                            && (trouble.site == null || isSound())) {
                        mend(trouble);
                    }
                }
                look();
                if (machine.now.isBefore(quiet) && machine.now.isAfter(start) && between(0, 1) == 0) {
                    begin(mishaps.get(random.nextInt(mishaps.size())), sites.get(random.nextInt(sites.size())));
                }
                step(between(1, 11));
            }
            energy.checkAll();
            gates.checkAll();
            totals.checkAll();
            new LossCheck(this).checkAll();
            notices.checkAllIsWell();
        } catch (AssertionError | IOException | RuntimeException e) {
            String told = story.stream().filter(line -> !line.startsWith(" ")).collect(Collectors.joining("\n"));
            throw new AssertionError("at " + machine.now + ": " + e + "\n" + told, e);
        }
    }

    /** A plant has one trouble at a time, and the service one more. Owners act only while the service is sound. */
    private void begin(Mishap mishap, Site drawn) throws IOException {
        List<Site> victims = mishap.victims == null
                ? List.of()
                : sites.stream().filter(mishap.victims::include).toList();
        Site site = victims.isEmpty() ? null : victims.contains(drawn) ? drawn : victims.get(0);
        boolean busy = troubles.stream().anyMatch(trouble -> !trouble.over && Objects.equals(trouble.site, site));
        if (!busy && (mishap.victims == null || (site != null && isSound()))) {
            Trouble trouble = new Trouble(mishap, site, machine.now);
            story.add(machine.now + " " + mishap + (site == null ? "" : " at " + site.name + ", " + site.logger.feed));
            troubles.add(trouble);
            mishap.onset.begin(this, site, trouble);
        }
    }

    private void mend(Trouble trouble) throws IOException {
        if (trouble.until.isAfter(trouble.since)) {
            story.add(machine.now + " " + trouble.mishap + " is over");
        }
        trouble.repair.make();
        trouble.over = true;
        trouble.until = machine.now;
    }

    /** Loggers send every hour. The service is given time for its runs at the end of the step. */
    private void step(int hours) throws IOException {
        look();
        for (int hour = 0; hour < hours; hour++) {
            machine.now = machine.now.plus(Duration.ofHours(1));
            for (Site site : sites) {
                site.logger.measure(machine.now);
                if (site.source == null) {
                    site.logger.send(body -> push(site, body));
                    site.sensor.send(machine.now, body -> push(site, body));
                }
            }
        }
        for (Site site : sites) {
            site.renewWeather(machine.now);
        }
        if (machine.off) {
            return;
        }
        if (between(0, 3) == 0) {
            machine.wake();
        }
        settle();
        machine.diesAfter(Integer.MAX_VALUE);
        sites.stream()
                .filter(site -> site.source != null
                        && site.source.override == null
                        && !site.removed
                        && !site.hasTypo
                        && isSound())
                .forEach(site -> site.logger.send(body -> true));
        notices.check();
        gates.check();
        energy.check();
        new TotalCheck(this).check();
        totals.check();
        sites.forEach(site -> site.dispatch.check(this));
        sites.forEach(new SpanCheck(this)::check);
    }

    /** The service sees what an owner has done to a folder within a second. */
    void look() {
        surviving(() -> {
            if (!machine.off) {
                service.look();
            }
            return true;
        });
    }

    /** Lets the service do all that is due. */
    private void settle() {
        for (int round = 0; round < 3; round++) {
            boolean alive = surviving(() -> {
                service.poll();
                machine.work();
                return !machine.isDead();
            });
            round = alive ? round : -1;
        }
    }

    /** False if the process died over it, and has been started again. */
    private boolean surviving(BooleanSupplier work) {
        try {
            return work.getAsBoolean();
        } catch (Machine.Death e) {
            return false;
        } finally {
            if (machine.isDead()) {
                restart();
            }
        }
    }

    void restart() {
        Stream.ofNullable(service).forEach(LocalService::close);
        machine.restart();
        receiver.forgotten.addAll(receiver.unrecorded);
        var options = new LocalService.Options(
                List.of(plants), new Door(machine, true, null), 7, Duration.ofMinutes(15), receiver.url());
        FakeOpenMeteo openMeteo = sites.get(2).openMeteo;
        Client weather = new Client("", openMeteo == null ? "http://127.0.0.1:9" : openMeteo.url(), wait -> {});
        service = new LocalService(machine, options, Map.of(), weather, machine, machine.clock());
    }

    /** Whether it is running, with the right time and room on its disk. */
    boolean isSound() {
        return !machine.off && machine.clockError.isZero() && machine.roomBytes == Integer.MAX_VALUE;
    }

    /** A pause or a wrong clock in its first days makes a logger seem slow, until other days show its rhythm. */
    boolean mayMistakeRhythm(Site site) {
        return machine.now.isBefore(start.plus(Duration.ofDays(2)))
                && troubles.stream()
                        .anyMatch(trouble -> trouble.concerns(site) && NoticeCheck.STOP_RUNS.contains(trouble.mishap));
    }

    boolean suffers(Site site, Mishap... any) {
        return troubles.stream()
                .anyMatch(trouble ->
                        !trouble.over && trouble.concerns(site) && List.of(any).contains(trouble.mishap));
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    long quarterWithin(int hours) {
        return (machine.now.getEpochSecond() / 900 + between(2, 4 * hours)) * 900;
    }

    Response ask(String method, String target, String body) {
        String[] parts = (target + "?").split("\\?", -1);
        return service.api().handle(Request.of(method, parts[0], parts[1], Map.of("host", "localhost"), body));
    }

    JsonNode get(String target) {
        Response response = ask("GET", target, "");
        assertThat(response.status()).as("GET %s: %s", target, response.body()).isEqualTo(200);
        return json(response);
    }

    static JsonNode json(Response response) {
        try {
            return JSON.readTree(response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean push(Site site, String body) {
        return !machine.off
                && surviving(() -> {
                    Response response = ask("POST", "/v1/plants/" + site.name + "/readings", body);
                    if (machine.roomBytes == Integer.MAX_VALUE && !site.removed) {
                        assertThat(response.status())
                                .as("a push to %s: %s", site.name, response.body())
                                .isEqualTo(200);
                    }
                    if (response.status() == 500) {
                        assertThat(response.body()).contains("the store cannot be written");
                    }
                    return response.status() == 200;
                });
    }

    /** Asks until it is answered, as an owner would if the process died meanwhile. */
    void change(Site site, String method, String path, String body) {
        boolean first = surviving(() -> {
            Response response = ask(method, "/v1/plants/" + site.name + path, body);
            assertThat(response.status()).as(response.body()).isIn(200, 201);
            return true;
        });
        if (!first) {
            ask(method, "/v1/plants/" + site.name + path, body);
        }
    }

    /** Removes it, and creates it with the same files, all through the API. */
    void setUpAgain(Site site) throws IOException {
        machine.diesAfter(Integer.MAX_VALUE);
        String route = "/v1/plants/" + site.name, plant = get(route).toString();
        Map<String, String> files = new TreeMap<>();
        for (String file : get(route + "/files").findValuesAsText("file")) {
            files.put(file, Files.readString(site.folder.resolve(file)));
        }
        change(site, "DELETE", "", "");
        assertThat(ask("GET", route + "/forecast", "").status()).isEqualTo(404);
        assertThat(ask("POST", "/v1/plants", plant).status()).isEqualTo(201);
        files.forEach((file, text) -> change(site, "PUT", "/files/" + file, text));
    }

    void withdraw(Site site, Instant from, Instant to) {
        Response response = ask("DELETE", "/v1/plants/" + site.name + "/readings?from=" + from + "&to=" + to, "");
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        energy.withdrawn(site, from, to);
    }

    /** As {@code morrow rename} does it, in a process of its own. */
    void rename(Site site, String old) {
        new PlantRename(machine.disk, old, site.name, site.folder, false).run();
    }

    /** Tears one of the plant's objects. Each kind is as likely as the next, and newer ones are likelier. */
    String damage(Site site) {
        Map<String, List<String>> byKind = machine.disk.list("").stream()
                .filter(key -> key.matches("(?!runs/.*/.*/|work/|history/.*/months/).*/" + site.name + "[/.].*json"))
                .collect(Collectors.groupingBy(
                        key -> key.replaceAll("[^/]*\\d[^/]*", ""), TreeMap::new, Collectors.toList()));
        List<String> keys = List.copyOf(byKind.values()).get(random.nextInt(byKind.size()));
        String key = keys.get(Math.max(0, keys.size() - 1 - between(0, 2) / 2));
        Store.Entry entry = machine.disk.read(key).orElseThrow();
        machine.disk.write(key, Arrays.copyOf(entry.bytes(), entry.bytes().length / 2), entry.version());
        story.add("the object is " + key.replaceAll("\\b[0-9a-f]{8,}\\b", "ID"));
        gates.damaged(site, key);
        return key;
    }

    /** The owner has no backup of a damaged object, and does as its notice says. */
    void giveUpOn(String key) {
        if (!new String(machine.disk.read(key).orElseThrow().bytes(), UTF_8).endsWith("}}")) {
            gates.lost(key);
            machine.disk.delete(key);
        }
    }

    @Override
    public void close() {
        service.close();
        receiver.close();
        sites.forEach(Site::close);
    }
}
