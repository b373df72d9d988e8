package dev.morrow.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** The other end of the webhook. */
final class Receiver implements AutoCloseable {
    /** The alerts that it has been told of and not yet told are over, each as plant and id. */
    final Set<String> open = ConcurrentHashMap.newKeySet();

    /** Those that it was told of while the disk was full, and of those, the ones that the service then forgot in a restart. */
    final Set<String> unrecorded = ConcurrentHashMap.newKeySet();

    final Set<String> forgotten = ConcurrentHashMap.newKeySet();

    volatile boolean refusesNext;
    volatile String refused;
    private final HttpServer server;

    Receiver(BooleanSupplier diskIsFull) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            JsonNode message = Life.JSON.readTree(exchange.getRequestBody());
            String alert = message.get("plant").asText() + " "
                    + message.at("/notice/id").asText();
            refused = refusesNext ? alert : refused;
            refusesNext = false;
            forgotten.remove(alert);
            if (diskIsFull.getAsBoolean()) {
                unrecorded.add(alert);
            }
            if (!alert.equals(refused)) {
                if (message.path("state").asText().equals("closed")) {
                    open.remove(alert);
                } else {
                    open.add(alert);
                }
            }
            exchange.sendResponseHeaders(alert.equals(refused) ? 400 : 204, -1);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    void relent() {
        refusesNext = false;
        refused = null;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
