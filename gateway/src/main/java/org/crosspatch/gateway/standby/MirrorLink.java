package org.crosspatch.gateway.standby;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLSocket;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.storage.AtomicFile;
import org.slf4j.LoggerFactory;

/**
 * One connection between the two. The active one sends rounds: each changed file as a name, a length (-1 if it has gone) and
 * its bytes, and then an empty name. The standby answers each round, once it is on its disk, with its trouble or an empty text.
 */
final class MirrorLink {
    static final int TIMEOUT_MILLIS = 10_000;

    static final String GREETING = "crosspatch-mirror 1";
    private static final int GONE = -1;
    private static final int MAX_TROUBLE = 500;

    private final MirroredFiles files;
    private final DataInputStream in;
    private final DataOutputStream out;

    /** What the standby has, as far as this end knows. */
    private Map<String, Object> known;

    private boolean first = true;

    MirrorLink(Socket plain, PairKey key, MirroredFiles files, boolean standby) throws IOException {
        this(secured(plain, key, standby), files, standby);
    }

    private MirrorLink(SSLSocket socket, MirroredFiles files, boolean standby) throws IOException {
        this(socket.getInputStream(), socket.getOutputStream(), files, standby);
    }

    MirrorLink(InputStream from, OutputStream to, MirroredFiles files, boolean standby) throws IOException {
        this.files = files;
        in = new DataInputStream(new BufferedInputStream(from));
        out = new DataOutputStream(new BufferedOutputStream(to));
        out.writeUTF(GREETING);
        out.flush();
        if (!in.readUTF().equals(GREETING)) {
            throw new IOException("the other gateway runs a version that cannot mirror with this one");
        }
        known = standby ? files.stamps() : Map.of();
    }

    /** Returns once the standby has stored the round. */
    void sendRound(ConfigurationText inForce) throws IOException {
        Map<String, Object> now = new LinkedHashMap<>(Map.of(MirroredFiles.CONFIGURATION, inForce));
        now.putAll(files.stamps());
        Set<String> names = new LinkedHashSet<>(now.keySet());
        names.addAll(known.keySet());
        for (String name : names) {
            if (!Objects.equals(now.get(name), known.get(name))) {
                Optional<byte[]> content =
                        name.equals(MirroredFiles.CONFIGURATION) ? Optional.of(inForce.bytes()) : files.read(name);
                out.writeUTF(name);
                out.writeInt(content.map(bytes -> bytes.length).orElse(GONE));
                out.write(content.orElse(new byte[0]));
            }
        }
        out.writeUTF("");
        out.flush();
        String trouble = in.readUTF();
        if (!trouble.isEmpty()) {
            throw new IOException(trouble);
        }
        known = now;
    }

    /** One file that cannot be stored does not keep the others from it. The first round is whole: what it lacks is deleted. */
    void receiveRound() throws IOException {
        Set<String> names = new HashSet<>();
        String trouble = "";
        for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
            int length = in.readInt();
            if (!names.add(name)
                    || names.size() > MirroredFiles.MAX_FILES
                    || length < GONE
                    || length > MirroredFiles.MAX_BYTES) {
                throw new IOException("more was sent than the link's limits allow");
            }
            byte[] content = new byte[Math.max(length, 0)];
            in.readFully(content);
            try {
                if (length == GONE) {
                    files.delete(name);
                } else {
                    files.write(name, content);
                }
            } catch (IOException e) {
                trouble = AtomicFile.reason(e);
            }
        }
        if (first) {
            first = false;
            for (String name : known.keySet()) {
                if (!names.contains(name)) {
                    files.delete(name);
                }
            }
        }
        out.writeUTF(trouble.substring(0, Math.min(trouble.length(), MAX_TROUBLE)));
        out.flush();
        if (!trouble.isEmpty()) {
            throw new IOException(trouble);
        }
    }

    static String reason(IOException failure) {
        if (failure instanceof javax.net.ssl.SSLHandshakeException) {
            return "the two did not accept each other's key";
        }
        return Objects.requireNonNullElse(failure.getMessage(), "the link was closed");
    }

    static void close(java.io.Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(MirrorLink.class).debug("The mirror link did not close cleanly: {}", e.toString());
        }
    }

    private static SSLSocket secured(Socket plain, PairKey key, boolean standby) throws IOException {
        plain.setSoTimeout(TIMEOUT_MILLIS);
        plain.setTcpNoDelay(true);
        return key.secure(plain, standby);
    }
}
