package dev.morrow.cli;

import dev.morrow.api.Tokens;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.server.LocalServer;
import dev.morrow.server.LocalService;
import dev.morrow.service.WorkerThreads;
import dev.morrow.service.Workers;
import dev.morrow.store.Store;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Serve the dashboard and the API, and keep forecasts fresh as files change and hours pass.",
        footer = {"", "Example: morrow serve barn-roof garage"})
final class ServeCommand extends StoreCommand {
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
        boolean open = address.getAddress().isLoopbackAddress() && !requireToken;
        if (!open && new Tokens(store).list().isEmpty()) {
            throw new BadInputException("serving on " + host
                    + " needs a token, and this store has none. Make one with `morrow token create NAME`.");
        }
        Duration refresh = Duration.ofMinutes(Converters.within("--refresh-minutes", refreshMinutes, 1, 60));
        Logs.serving();
        VectorModule.load();
        String hook = webhookUrl != null ? webhookUrl : terminal.environment().getOrDefault("MORROW_WEBHOOK_URL", "");
        var options = new LocalService.Options(
                places, open, Converters.within("--retrain-days", retrainDays, 1, 30), refresh, hook);
        Workers workers = new WorkerThreads(Converters.within("--threads", threads, 1, 1024));
        Map<String, String> environment = terminal.environment();
        try (LocalService service = new LocalService(
                        store, options, environment, Client.of(environment), workers, terminal.clock());
                LocalServer server = new LocalServer(address, service.api())) {
            terminal.out()
                    .println("Serving at http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port()
                            + "/");
            terminal.out().flush();
            service.start();
            awaitSignal();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            closed.countDown();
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
