package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.morrow.service.Runs;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(RefreshTest.Profile.class)
class RefreshTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void aRunThatTrainsNothingEndsWithoutTheStateMachine() throws IOException {
        store.delete("plants/roof/plant.yaml");

        send("refresh").statusCode(200).body(equalTo("1"));
        assertThat(new Runs(store).latest("roof", Instant.now()).orElseThrow().status())
                .isEqualTo(Runs.Status.WAITING);
    }
}
