package org.crosspatch.gateway.release;

import java.nio.file.Path;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** For each release, one gateway that the class's tests share, started on what that release stored. */
@ParameterizedClass
@MethodSource(Fixtures.ALL)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnStoredSite {
    @Parameter
    Fixtures release;

    GatewayProcess gateway;
    WebClient api;

    @BeforeParameterizedClassInvocation
    void start(Fixtures stored, @TempDir Path folder) throws Exception {
        gateway = GatewayProcess.onStoredSite(stored, folder);
        api = gateway.web().withToken(stored.secret("admin-token"));
    }

    @AfterParameterizedClassInvocation
    void stop() {
        if (gateway != null) {
            gateway.close();
        }
    }
}
