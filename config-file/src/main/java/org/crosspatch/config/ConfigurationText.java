package org.crosspatch.config;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.crosspatch.config.yaml.Node;

/** A configuration file's text, or a text that is meant for that file. */
public record ConfigurationText(Path file, String text) {
    private static final int REVISION_BYTES = 12;

    public static ConfigurationText read(Path file) throws ConfigurationException {
        return ConfigurationReader.source(file);
    }

    /** Fails if it is not YAML with keys at the top. */
    public Node.Mapping parse() throws ConfigurationException {
        return ConfigurationReader.parse(this);
    }

    /** A short name for exactly this text. */
    public String revision() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes()), 0, REVISION_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java has SHA-256", e);
        }
    }

    public byte[] bytes() {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Leaves out the text, which may hold secrets. */
    @Override
    public String toString() {
        return file.toString();
    }
}
