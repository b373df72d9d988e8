package dev.morrow.lambda;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;

/** The SQS queue in which tasks wait for their time, and for a function to be free. */
final class TaskQueue {
    /** SQS holds a message back no longer. One that must wait more goes round again. */
    private static final int LONGEST_DELAY_SECONDS = 900;

    private static final int BATCH = 10;

    private final SqsClient client;
    private final String url;
    private final ObjectMapper json;

    TaskQueue(String url, @Nullable URI endpoint, ObjectMapper json) {
        this.client = SqsClient.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .endpointOverride(endpoint)
                .build();
        this.url = url;
        this.json = json;
    }

    /** Throws unless all were taken, so that the caller's own event is delivered again. */
    void send(List<QueuedTask> tasks) {
        for (int first = 0; first < tasks.size(); first += BATCH) {
            List<SendMessageBatchRequestEntry> entries = IntStream.range(first, Math.min(tasks.size(), first + BATCH))
                    .mapToObj(i -> entry(Integer.toString(i), tasks.get(i)))
                    .toList();
            client.sendMessageBatch(batch -> batch.queueUrl(url).entries(entries)).failed().stream()
                    .findFirst()
                    .ifPresent(failure -> {
                        throw new IllegalStateException("the queue refused a message: " + failure.message());
                    });
        }
    }

    private SendMessageBatchRequestEntry entry(String id, QueuedTask task) {
        int delay = Math.min(LONGEST_DELAY_SECONDS, task.waitSeconds());
        try {
            return SendMessageBatchRequestEntry.builder()
                    .id(id)
                    .delaySeconds(delay)
                    .messageBody(json.writeValueAsString(task.after(delay)))
                    .build();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    QueuedTask read(QueuedTask.Message message) {
        try {
            return json.readValue(message.body(), QueuedTask.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
