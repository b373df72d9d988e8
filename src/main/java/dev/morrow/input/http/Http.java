package dev.morrow.input.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request. It follows no redirect, since an address or a header may hold a secret that must reach no other host. */
public final class Http {
    private static final int MOST_BYTES = 32 << 20;
    private static final Duration LONGEST_CONNECT = Duration.ofSeconds(10);

    private Http() {}

    public record Reply(int status, byte[] body, @Nullable String retryAfter) {
        public String text() {
            return new String(body, UTF_8);
        }
    }

    /**
     * A GET, or with a body a POST.
     *
     * @param patience how long the other side may stay silent. A reply that drips in is given twice that in all
     */
    public static Reply send(String address, Map<String, String> headers, @Nullable String body, Duration patience)
            throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(address).toURL().openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout((int) Math.min(LONGEST_CONNECT.toMillis(), patience.toMillis()));
        connection.setReadTimeout((int) patience.toMillis());
        connection.setRequestProperty("User-Agent", "Morrow");
        headers.forEach(connection::setRequestProperty);
        if (body != null) {
            connection.setDoOutput(true);
            connect(connection);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body.getBytes(UTF_8));
            }
        }
        int status = connection.getResponseCode();
        long deadline = System.nanoTime() + 2 * patience.toNanos();
        ByteArrayOutputStream reply = new ByteArrayOutputStream();
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            byte[] buffer = new byte[1 << 16];
            for (int count; in != null && (count = in.read(buffer)) >= 0; ) {
                reply.write(buffer, 0, count);
                if (System.nanoTime() - deadline > 0) {
                    throw new SocketTimeoutException("it took too long");
                }
                if (reply.size() > MOST_BYTES) {
                    throw new IOException("its answer is over " + (MOST_BYTES >> 20) + " MiB");
                }
            }
        }
        return new Reply(status, reply.toByteArray(), connection.getHeaderField("Retry-After"));
    }

    /** So that a timeout always means that the request had been sent. */
    private static void connect(HttpURLConnection connection) throws IOException {
        try {
            connection.connect();
        } catch (SocketTimeoutException e) {
            throw new ConnectException(e.getMessage());
        }
    }

    /** Whether no connection could be made, so that any other request to that host would fail too. */
    public static boolean isUnreachable(IOException failure) {
        return failure instanceof ConnectException
                || failure instanceof NoRouteToHostException
                || failure instanceof UnknownHostException;
    }

    /** For a message. */
    public static String describe(IOException failure) {
        return failure.getClass().getSimpleName().replace("Exception", "") + ", " + failure.getMessage();
    }
}
