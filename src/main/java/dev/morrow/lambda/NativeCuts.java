package dev.morrow.lambda;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import io.quarkus.amazon.lambda.runtime.FunctionError;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.checksums.spi.ChecksumAlgorithm;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4aHttpSigner;

/**
 * Cuts libraries' paths to optional code that is not there, which the native build would otherwise refuse to link.
 * Without reflection on {@link FunctionError}, the first exception would stop the runtime unreported.
 */
@RegisterForReflection(targets = FunctionError.class)
@SuppressWarnings({"unused", "UnusedMethod", "UnusedVariable", "DoNotCallSuggester"}) // The native builder calls them.
final class NativeCuts {
    private NativeCuts() {}

    @TargetClass(className = "software.amazon.awssdk.checksums.internal.ChecksumProvider")
    static final class Checksums {
        @Substitute
        static @Nullable SdkChecksum createCrtCrc32C() {
            return null;
        }

        @Substitute
        static SdkChecksum crc64NvmeCrtImplementation() {
            throw new UnsupportedOperationException("CRC64 needs the AWS common runtime");
        }

        @Substitute
        static SdkChecksum crtXxHash(ChecksumAlgorithm algorithm) {
            throw new UnsupportedOperationException("xxHash needs the AWS common runtime");
        }

        private Checksums() {}
    }

    @TargetClass(AwsV4aHttpSigner.class)
    interface MultiRegionSigner {
        @Substitute
        static AwsV4aHttpSigner create() {
            throw new UnsupportedOperationException("multi-region signing needs the AWS common runtime");
        }
    }

    @TargetClass(className = "org.apache.commons.compress.archivers.zip.ZipFile")
    static final class Zip {
        @Substitute
        InputStream createZstdInputStream(InputStream in) throws IOException {
            throw new ZipException("workbooks are not packed with Zstandard");
        }
    }
}
