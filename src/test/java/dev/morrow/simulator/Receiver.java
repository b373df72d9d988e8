package dev.morrow.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The other end of the webhook. */
final class Receiver implements AutoCloseable {
    /** The alerts that it has been told of and not yet told are over, each as plant and id. */
    final Set<String> open = ConcurrentHashMap.newKeySet();

    volatile boolean refusesNext;
    volatile String refused;
    private final HttpServer server;

    Receiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            JsonNode message = Life.JSON.readTree(exchange.getRequestBody());
            String alert = message.get("plant").asText() + " "
                    + message.at("/notice/id").asText();
            refused = refusesNext ? alert : refused;
            refusesNext = false;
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
