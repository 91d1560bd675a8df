package org.crosspatch.testing;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Properties;

/** The values of a shared properties file of test vectors. */
public final class Vectors {
    private final Properties values = new Properties();

    /** @param file below the shared folder's {@code data} */
    public Vectors(String file) {
        try (Reader reader = Files.newBufferedReader(Shared.data(file))) {
            values.load(reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String text(String name) {
        return Objects.requireNonNull(values.getProperty(name), name);
    }

    public byte[] bytes(String name) {
        return HexFormat.of().parseHex(text(name));
    }

    public long number(String name) {
        return Long.parseLong(text(name));
    }
}
