package dev.morrow.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.morrow.LocalS3;
import dev.morrow.plant.BadInputException;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class S3StoreTest extends StoreContract {
    @Override
    Store store() {
        return new S3Store("s3://morrow/" + UUID.randomUUID(), LocalS3.endpoint());
    }

    @Test
    void aMissingBucketIsNamed() {
        assertThatThrownBy(() -> new S3Store("s3://nowhere", LocalS3.endpoint()).list("a/"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("s3://nowhere");
    }
}
