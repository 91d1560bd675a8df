package org.crosspatch.gateway.standby;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.util.Files;
import org.crosspatch.testing.fuzz.ConfigurationInput;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** What the active gateway sends its standby, inside their TLS. Nothing may be written outside the state folder. */
class MirrorFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(MirrorLink.GREETING);
        out.writeUTF("group-documents/a.xml");
        out.writeInt(1);
        out.write('x');
        out.writeUTF("web/accounts.json");
        out.writeInt(-1);
        out.writeUTF("");
        return List.of(bytes.toByteArray());
    }

    @Override
    protected boolean read(byte[] input) {
        if (ConfigurationInput.namesFiles(text(input))) {
            return false;
        }
        Path folder = Files.newTemporaryFolder().toPath();
        MirroredFiles files = new MirroredFiles(folder.resolve("crosspatch.yaml"), folder.resolve("state"));
        try {
            new MirrorLink(new ByteArrayInputStream(input), OutputStream.nullOutputStream(), files, true)
                    .receiveRound();
            return true;
        } catch (IOException refused) {
            return false;
        } finally {
            assertThat(folder.toFile().list())
                    .allMatch(name -> name.equals("state") || name.contains("crosspatch.yaml"));
            Files.delete(folder.toFile());
        }
    }
}
