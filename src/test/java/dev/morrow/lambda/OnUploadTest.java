package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.morrow.service.Runs;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import io.restassured.RestAssured;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(OnUploadTest.Profile.class)
class OnUploadTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void recordsARunAndThrowsSoThatLambdaRetriesWhenItCannotStartIt() throws IOException {
        // S3Proxy is no queue; infra/check sees a run start.
        send("onUpload-schedule").statusCode(500);
        send("onUpload-sweep").statusCode(500);
        send("onUpload").statusCode(500);
        assertThat(new Runs(store).latest("roof", Instant.now()).orElseThrow().cause())
                .isEqualTo("upload of plants/roof/power/May 2025 (1).csv");
    }

    @Test
    void theTestEventOfS3StartsNothing() {
        RestAssured.given()
                .contentType("application/json")
                .body(
                        "{\"Service\": \"Amazon S3\", \"Event\": \"s3:TestEvent\", \"Time\": \"2025-05-10T18:00:00.000Z\"}")
                .post()
                .then()
                .statusCode(200)
                .body(equalTo("[]"));
    }
}
