package org.crosspatch.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** For tests that need a folder of certificates made by openssl. */
@SuppressWarnings("NullAway.Init") // JUnit sets the folders.
public abstract class WithCertificateFiles {
    @TempDir
    protected static Path made;

    @TempDir
    protected Path folder;

    @BeforeAll
    static void makeCertificates() {
        shell(made, """
                authority root; authority strangers
                issue middle root 400 basicConstraints=critical,CA:TRUE
                issue lmr.example middle 400
                cat lmr.example.pem middle.pem > gateway.pem; cp lmr.example.key gateway.key; cp root.pem partners.pem
                issue mc.example root 400; issue other.example root 400; issue soon root 29; issue expired root -1
                issue stranger strangers 400 subjectAltName=DNS:mc.example
                issue server-only root 400 extendedKeyUsage=serverAuth
                """);
    }

    @BeforeEach
    void copyCertificates() throws IOException {
        try (Stream<Path> files = Files.list(made)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    /** Runs commands in a folder. {@code issue NAME ISSUER DAYS [EXTENSION]} makes NAME.key, unless it exists, and NAME.pem. */
    protected static String shell(Path folder, String commands) {
        String script = """
                set -e; cd "$0"
                key() { [ -f $1.key ] || openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out $1.key; }
                authority() { key $1; openssl req -x509 -key $1.key -subj /CN=$1 -days 400 -out $1.pem; }
                issue() {
                  key $1; echo "${4:-subjectAltName=DNS:$1}" > $1.ext
                  openssl req -new -key $1.key -subj /CN=$1 |
                    openssl x509 -req -CA $2.pem -CAkey $2.key -days $3 -extfile $1.ext -out $1.pem
                }
                """;
        return Program.run("sh", "-c", script + commands, folder).successfulOutput();
    }
}
