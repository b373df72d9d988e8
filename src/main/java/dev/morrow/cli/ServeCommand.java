package dev.morrow.cli;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.server.Door;
import dev.morrow.server.LocalServer;
import dev.morrow.server.LocalService;
import dev.morrow.service.WorkerThreads;
import dev.morrow.service.Workers;
import dev.morrow.store.Store;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Serve the dashboard and the API, and keep forecasts fresh as files change and hours pass. Plants can be set up in the browser.",
        footer = {"", "Example: morrow serve barn-roof garage"})
final class ServeCommand extends StoreCommand {
    private static final Logger LOG = Logger.getLogger(ServeCommand.class);

    /** A container is killed after ten. */
    private static final int STOP_SECONDS = 8;

    private final CountDownLatch closed = new CountDownLatch(1);

    @Parameters(
            paramLabel = "PLANT",
            arity = "0..*",
            description = "Plant folders, or folders of them. Default: the current folder.")
    private List<Path> places = List.of(Path.of("."));

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Any but loopback needs a token. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "0 for any free one. Default: 8080.")
    private int port = 8080;

    @Option(names = "--require-token", description = "On loopback too, as behind a reverse proxy.")
    private boolean requireToken;

    @Option(
            names = "--trusted-proxy",
            paramLabel = "IP",
            description = "Requests from this address need no token, since it has signed its users in.")
    private @Nullable String trustedProxy;

    @Option(
            names = "--new-plants",
            paramLabel = "DIR",
            description =
                    "Where plants that are set up in the browser go; made and served too. Default: the first folder of plants.")
    private @Nullable Path newPlants;

    @Option(
            names = "--retrain-days",
            paramLabel = "DAYS",
            description = "Days of new power after which a model is retrained. Default: 7.")
    private int retrainDays = ModelRegistry.USUAL_RETRAIN_DAYS;

    @Option(
            names = "--refresh-minutes",
            paramLabel = "N",
            description = "Readings are pulled, and set off a new forecast, at most this often. Default: 15.")
    private int refreshMinutes = 15;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Runs at once, and trials of a training. Default: one per core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Gets each new alert as JSON. Default: MORROW_WEBHOOK_URL, if it is set.")
    private @Nullable String webhookUrl;

    @Override
    public void run() {
        places.forEach(PlantFolder::of);
        InetSocketAddress address = new InetSocketAddress(host, Converters.within("--port", port, 0, 65_535));
        if (address.isUnresolved()) {
            throw new BadInputException("--host " + BadInputException.quote(host)
                    + " is no address of this machine. Give one, or 0.0.0.0 for all.");
        }
        Store store = store();
        Door door = new Door(store, address.getAddress().isLoopbackAddress() && !requireToken, proxy());
        Optional<String> invitation = door.invite();
        List<Path> served = Stream.concat(Stream.ofNullable(newPlants).map(ServeCommand::made), places.stream())
                .toList();
        Duration refresh = Duration.ofMinutes(Converters.within("--refresh-minutes", refreshMinutes, 1, 60));
        Logs.serving();
        String hook = webhookUrl != null ? webhookUrl : terminal.environment().getOrDefault("MORROW_WEBHOOK_URL", "");
        var options = new LocalService.Options(
                served, door, Converters.within("--retrain-days", retrainDays, 1, 30), refresh, hook);
        Workers workers = new WorkerThreads(Converters.within("--threads", threads, 1, 1024));
        Map<String, String> environment = terminal.environment();
        try (LocalService service = new LocalService(
                        store, options, environment, Client.of(environment), workers, terminal.clock());
                LocalServer server = new LocalServer(address, service.api())) {
            String end = ":" + server.port() + "/", name = host.contains(":") ? "[" + host + "]" : host;
            terminal.out().println("Serving at http://" + name + end);
            terminal.out().flush();
            invitation.ifPresent(
                    code -> LOG.info("There is no token yet. To sign in, open this link, which works once: http://"
                            + (address.getAddress().isAnyLocalAddress() ? "localhost" : name) + end + "#/invitation/"
                            + code
                            + " (from elsewhere, with the address at which you reach this machine)"));
            service.start();
            awaitSignal();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            closed.countDown();
        }
    }

    private @Nullable String proxy() {
        if (trustedProxy != null && !trustedProxy.matches("\\d{1,3}(\\.\\d{1,3}){3}")) {
            throw new BadInputException("--trusted-proxy takes one IPv4 address, such as 192.168.1.2.");
        }
        return trustedProxy;
    }

    private static Path made(Path folder) {
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw BadInputException.in(folder.toString(), "this folder cannot be made", "Choose another --new-plants");
        }
    }

    /** SIGTERM and Ctrl-C end the wait, and the process lasts until all is closed. Being told to stop is no failure. */
    private void awaitSignal() throws InterruptedException {
        CountDownLatch signalled = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            signalled.countDown();
            try {
                Runtime.getRuntime().halt(closed.await(STOP_SECONDS, TimeUnit.SECONDS) ? 0 : 1);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        signalled.await();
    }
}
