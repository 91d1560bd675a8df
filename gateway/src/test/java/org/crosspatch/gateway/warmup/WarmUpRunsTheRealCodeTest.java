package org.crosspatch.gateway.warmup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.sip.stack.tls.TlsWarmUp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpRunsTheRealCodeTest {
    @TempDir
    Path folder;

    @Test
    void everyBodyOfTheSampleInviteIsReadAndWritten() throws Exception {
        assertThat(new String(SampleInvite.readAndAnswer(), StandardCharsets.UTF_8))
                .contains("multipart/mixed", "m=audio 40000", "m=application 40002", "sip:ana@mc.example");
    }

    @Test
    void theHandshakeIsCompletedWithTheGatewaysOwnCertificate() throws Exception {
        Path pem = new CertificateAuthority().issue("lmr.example").write(folder.resolve("gateway.pem"));
        TlsFiles files = new TlsFiles(pem, pem, pem);

        assertThat(TlsWarmUp.handshake(
                        files.identity(files.readOwn(), files.readOwn().chain())))
                .isTrue();
    }

    @Test
    void aProtectedSiteWithNoCertificateYetStillStarts() throws Exception {
        Configuration configuration = Configuration.load(Files.writeString(folder.resolve("a.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: [tls://127.0.0.1]}
                systems: [{name: county, domain: mc.example, next-hop: 'tls://127.0.0.1:5071', protection: {speech: required}}]
                """));

        assertThatCode(() -> WarmUp.begin().finish(configuration)).doesNotThrowAnyException();
    }
}
