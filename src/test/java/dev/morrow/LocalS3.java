package dev.morrow;

import java.net.HttpURLConnection;
import java.io.IOException;
import java.util.Properties;
import java.net.URI;
import org.gaul.s3proxy.AuthenticationType;
import org.gaul.s3proxy.BlobStores;
import org.gaul.s3proxy.S3Proxy;

/** S3Proxy in memory, on loopback, with a bucket named morrow. It lasts as long as the JVM. */
public final class LocalS3 {
    private static URI endpoint;

    private LocalS3() {}

    public static synchronized URI endpoint() {
        if (endpoint == null) {
            try {
                var blobs = BlobStores.create("transient", new Properties());
                S3Proxy proxy = S3Proxy.builder().blobStore(blobs).endpoint(URI.create("http://127.0.0.1:0"))
                        .awsAuthentication(AuthenticationType.NONE, null, null).ignoreUnknownHeaders(true).build();
                proxy.start();
                endpoint = URI.create("http://127.0.0.1:" + proxy.getPort());
                var create = (HttpURLConnection) endpoint.resolve("/morrow").toURL().openConnection();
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

    /** For the local cloud: prints the address, and serves until standard input closes. */
    public static void main(String[] args) throws IOException {
        System.out.println(endpoint());
        System.in.readAllBytes();
        System.exit(0);
    }
}
