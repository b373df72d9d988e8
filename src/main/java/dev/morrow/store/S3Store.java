package dev.morrow.store;

import dev.morrow.plant.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseBytes;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CommonPrefix;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** A store in an S3 bucket, on its conditional writes. */
public final class S3Store implements Store {
    private static final Pattern ADDRESS = Pattern.compile("s3://([a-z0-9][a-z0-9.-]{1,62})(?:/(.*?))?/*");
    private static final int MOST_ATTEMPTS = 8;

    private final S3Client client;
    private final String bucket;
    private final String root;

    /** @param endpoint of something that speaks S3; null for AWS */
    public S3Store(String address, @Nullable URI endpoint) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw BadInputException.in(
                    address, "this is not a bucket's address", "Write s3://bucket or s3://bucket/folder");
        }
        bucket = parts.group(1);
        root = parts.group(2) == null || parts.group(2).isEmpty() ? "" : parts.group(2) + "/";
        client = call(
                "open",
                "",
                () -> S3Client.builder()
                        .httpClientBuilder(UrlConnectionHttpClient.builder())
                        .endpointOverride(endpoint)
                        // The JDK's client mishandles a refusal that comes in place of "100 Continue".
                        .serviceConfiguration(s3 ->
                                s3.pathStyleAccessEnabled(endpoint != null).expectContinueEnabled(false))
                        // Documents carry their own checksum, and not all that speaks S3 knows the SDK's.
                        .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                        .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                        .overrideConfiguration(
                                config -> config.retryStrategy(retries -> retries.maxAttempts(MOST_ATTEMPTS)))
                        .build());
    }

    /** With the region, credentials and endpoint of the environment. */
    public static Store at(String address) {
        return new S3Store(address, endpoint());
    }

    public static @Nullable URI endpoint() {
        return Stream.of("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .findFirst()
                .map(URI::create)
                .orElse(null);
    }

    @Override
    public Optional<Entry> read(String key) {
        return call("read", key, () -> {
            try {
                ResponseBytes<GetObjectResponse> object =
                        client.getObjectAsBytes(get -> get.bucket(bucket).key(root + key));
                return Optional.of(
                        new Entry(object.asByteArrayUnsafe(), object.response().eTag()));
            } catch (NoSuchKeyException e) {
                return Optional.empty();
            }
        });
    }

    @Override
    public Optional<byte[]> readStart(String key, int bytes) {
        Consumer<GetObjectRequest.Builder> first =
                get -> get.bucket(bucket).key(root + key).range("bytes=0-" + (bytes - 1));
        return call("read", key, () -> {
            try {
                return Optional.of(client.getObjectAsBytes(first).asByteArrayUnsafe());
            } catch (NoSuchKeyException e) {
                return Optional.empty();
            } catch (S3Exception e) {
                // An empty object has no such range.
                if (e.statusCode() == 416) {
                    return Optional.of(new byte[0]);
                }
                throw e;
            }
        });
    }

    @Override
    public boolean write(String key, byte[] bytes, @Nullable String expectedVersion) {
        return call("write", key, () -> {
            try {
                client.putObject(
                        put -> put.bucket(bucket)
                                .key(root + key)
                                .ifMatch(expectedVersion)
                                .ifNoneMatch(expectedVersion == null ? "*" : null),
                        RequestBody.fromBytes(bytes));
                return true;
            } catch (S3Exception e) {
                // 412: the condition failed. 409: another write was under way. 404: the expected object is gone.
                if (e.statusCode() == 412
                        || e.statusCode() == 409
                        || (e.statusCode() == 404 && !(e instanceof NoSuchBucketException))) {
                    return false;
                }
                throw e;
            }
        });
    }

    @Override
    public List<Listed> listing(String prefix) {
        var pages = client.listObjectsV2Paginator(list -> list.bucket(bucket).prefix(root + prefix));
        return call("list", prefix, () -> {
            List<Listed> found = new ArrayList<>();
            for (var object : pages.contents()) {
                if (!object.key().endsWith("/")) {
                    found.add(new Listed(
                            object.key().substring(root.length()),
                            object.eTag(),
                            object.lastModified(),
                            object.size()));
                }
            }
            found.sort(Comparator.comparing(Listed::key));
            return found;
        });
    }

    @Override
    public List<String> folders(String prefix) {
        var pages = client.listObjectsV2Paginator(
                list -> list.bucket(bucket).prefix(root + prefix).delimiter("/"));
        Function<String, String> name = path -> path.substring(root.length() + prefix.length(), path.length() - 1);
        Supplier<Stream<String>> paths = () -> pages.commonPrefixes().stream().map(CommonPrefix::prefix);
        return call(
                "list", prefix, () -> paths.get().map(name).distinct().sorted().toList());
    }

    @Override
    public void delete(String key) {
        call(
                "delete",
                key,
                () -> client.deleteObject(delete -> delete.bucket(bucket).key(root + key)));
    }

    @Override
    public String locate(String key) {
        return "s3://" + bucket + "/" + root + key;
    }

    private <T> T call(String verb, String key, Supplier<T> request) {
        try {
            return request.get();
        } catch (NoSuchBucketException e) {
            throw BadInputException.in(locate(""), "there is no such bucket", "Check its name and AWS_REGION");
        } catch (SdkException e) {
            throw new UncheckedIOException(
                    "cannot " + verb + " " + locate(key) + ": " + e.getMessage(), new IOException(e));
        }
    }
}
