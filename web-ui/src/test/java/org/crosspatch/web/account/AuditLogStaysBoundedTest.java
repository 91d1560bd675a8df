package org.crosspatch.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import org.crosspatch.config.problem.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogStaysBoundedTest {
    @TempDir
    Path folder;

    @Test
    void theOldestEntriesMakeRoom() throws IOException, RefusedException {
        AuditLog log = new AuditLog(folder, Clock.systemUTC());
        for (int i = 0; i < 8000; i++) {
            log.record("ana", "127.0.0.1", "Action " + i + ".", "x".repeat(5000), true);
        }

        assertThat(Files.size(folder.resolve("web/audit.log")) + Files.size(folder.resolve("web/audit.log.1")))
                .isLessThan(4_200_000);
        assertThat(log.search("", 0, 1).entries().get(0).action()).isEqualTo("Action 7999.");
        assertThat(log.search("action 0.", 0, 1).total()).isZero();
    }

    @Test
    void aLineThatWasCutShortSpoilsNoOther() throws IOException, RefusedException {
        AuditLog log = new AuditLog(folder, Clock.systemUTC());
        log.record("ana", "127.0.0.1", "Before", "two\nlines", true);
        Files.writeString(folder.resolve("web/audit.log"), "\n{\"at\":\"20", StandardOpenOption.APPEND);
        log.record("ana", "127.0.0.1", "After", "", true);

        assertThat(log.search("", 0, 10).entries())
                .extracting(AuditLog.Entry::action)
                .containsExactly("After", "Before");
    }
}
