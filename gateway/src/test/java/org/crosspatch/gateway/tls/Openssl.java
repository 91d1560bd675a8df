package org.crosspatch.gateway.tls;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.crosspatch.simulator.Wait;

/** The openssl program, as the far end of one connection on loopback. */
final class Openssl implements AutoCloseable {
    private final Process process;
    private final StringBuilder printed = new StringBuilder();
    private final Thread reader = new Thread(this::read, "openssl");

    Openssl(Path folder, String arguments) throws IOException {
        process = new ProcessBuilder(("openssl " + arguments).split(" +"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        reader.start();
    }

    /** One that was refused may have ended already; what it printed then tells the test. */
    void type(String text) throws IOException {
        try {
            process.getOutputStream().write(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            Wait.until("openssl has ended, as " + e, () -> !process.isAlive());
        }
    }

    /** All that it has printed, once that holds some text or it has ended. */
    String await(String text) {
        Wait.until("openssl prints " + text, () -> printed().contains(text) || !reader.isAlive());
        return printed();
    }

    synchronized String printed() {
        return printed.toString();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private void read() {
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
            lines.lines().forEach(this::keep);
        } catch (IOException | UncheckedIOException e) {
            keep(e.toString());
        }
    }

    private synchronized void keep(String line) {
        printed.append(line).append('\n');
    }
}
