package dev.morrow.store;

import dev.morrow.plant.BadInputException;
import dev.morrow.LocalS3;
import org.junit.jupiter.api.Test;
import java.util.UUID;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
class S3StoreTest extends StoreContract {
    @Override
    Store store() {
        return new S3Store("s3://morrow/" + UUID.randomUUID(), LocalS3.endpoint());
    }

    @Test
    void aMissingBucketIsNamed() {
        assertThatThrownBy(() -> new S3Store("s3://nowhere", LocalS3.endpoint()).list("a/")).isInstanceOf(BadInputException.class).hasMessageContaining("s3://nowhere");
    }
}
