package dev.morrow.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.morrow.forecast.ForecastStore;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(ForecastTest.Profile.class)
class ForecastTest extends FunctionCase {
    public static class Profile extends Export {}

    @Test
    void storesAForecast() throws IOException {
        aggregate();
        runSteps.evaluate(state);
        send("forecast").statusCode(200).body("next", equalTo("DONE"));
        assertThat(new ForecastStore(store)
                        .latest("roof")
                        .orElseThrow()
                        .forecast()
                        .dailyKwh()[0])
                .isPositive();
    }
}
