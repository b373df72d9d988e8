package dev.morrow;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Properties;
import org.gaul.s3proxy.BlobStores;
import org.gaul.s3proxy.S3Proxy;
import org.gaul.s3proxy.auth.AuthenticationType;

/** S3Proxy in memory, on loopback, with a bucket named morrow. It lasts as long as the JVM. */
public final class LocalS3 {
    private static URI endpoint;

    private LocalS3() {}

    public static synchronized URI endpoint() {
        if (endpoint == null) {
            try {
                var blobs = BlobStores.create("transient", new Properties());
                S3Proxy proxy = S3Proxy.builder()
                        .blobStore(blobs)
                        .endpoint(URI.create("http://127.0.0.1:0"))
                        .awsAuthentication(AuthenticationType.NONE, null, null)
                        .ignoreUnknownHeaders(true)
                        .build();
                proxy.start();
                endpoint = oneAtATime("http://127.0.0.1:" + proxy.getPort());
                var create =
                        (HttpURLConnection) endpoint.resolve("/morrow").toURL().openConnection();
                create.setRequestMethod("PUT");
                if (create.getResponseCode() != 200) {
                    throw new IllegalStateException("no bucket: " + create.getResponseCode());
                }
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
        return endpoint;
    }

    /** S3 checks If-Match and writes in one step. S3Proxy takes two, so its requests are queued. */
    private static URI oneAtATime(String target) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpServer front = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200);
        front.createContext("/", exchange -> {
            var request = HttpRequest.newBuilder(URI.create(target + exchange.getRequestURI()))
                    .method(
                            exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(
                                    exchange.getRequestBody().readAllBytes()));
            exchange.getRequestHeaders().forEach((name, values) -> {
                if (!name.matches("(?i)host|connection|content-length|expect|transfer-encoding")) {
                    request.header(name, values.get(0));
                }
            });
            var reply = send(client, request.build());
            reply.headers().map().forEach((name, values) -> {
                if (name.matches("(?i)etag|content-type")) {
                    exchange.getResponseHeaders().put(name, values);
                }
            });
            exchange.sendResponseHeaders(reply.statusCode(), reply.body().length == 0 ? -1 : reply.body().length);
            exchange.getResponseBody().write(reply.body());
            exchange.close();
        });
        front.start();
        return URI.create("http://127.0.0.1:" + front.getAddress().getPort());
    }

    /** Not sendAsync, whose reply needs a thread of the common pool. The caller may hold the only one. */
    private static HttpResponse<byte[]> send(HttpClient client, HttpRequest request) throws IOException {
        try {
            return client.send(request, HttpResponse.BodyHandlers.ofByteArray());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }

    /** For the local cloud: prints the address, and serves until standard input closes. */
    public static void main(String[] args) throws IOException {
        System.out.println(endpoint());
        System.in.readAllBytes();
        System.exit(0);
    }
}
