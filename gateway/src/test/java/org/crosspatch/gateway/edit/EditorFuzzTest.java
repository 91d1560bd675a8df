package org.crosspatch.gateway.edit;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.crosspatch.gateway.config.ConfigurationFuzzTest;
import org.crosspatch.gateway.config.Source;
import org.crosspatch.storage.SavedText;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.crosspatch.web.api.ConfigurationApi;
import org.crosspatch.web.backend.RefusedException;
import org.crosspatch.web.store.Json;

/** A file, and the JSON of a change that a technician previews against it. */
class EditorFuzzTest extends FuzzTarget {
    private final Document inForce =
            Document.of(new Source(ConfigurationFuzzTest.FILE, ConfigurationFuzzTest.MANY_KEYS), Map.of());

    @Override
    protected List<byte[]> seeds() {
        String change = Json.write(
                new ConfigurationApi.Change("", inForce.sheet().withoutSecrets().tree()));
        return List.of(Packets.join(utf8(
                ConfigurationFuzzTest.MANY_KEYS, change.replace("0x123", "7").replace("-1.5", "3"))));
    }

    @Override
    protected boolean read(byte[] input) throws RefusedException {
        List<byte[]> parts = Packets.split(input);
        if (parts.size() != 2 || ConfigurationFuzzTest.namesFiles(text(input))) {
            return false;
        }
        Map<String, Object> tree;
        try {
            tree = Json.read(parts.get(1), ConfigurationApi.Change.class).tree();
        } catch (IOException refused) {
            return false;
        }
        Document disk = Document.of(
                new Source(ConfigurationFuzzTest.FILE, SavedText.decode(parts.get(0))),
                inForce.configuration().drivers());
        if (tree == null || !disk.isYaml()) {
            return false;
        }
        Document next = disk.saying(tree, Rights.TECHNICIAN);
        return next.mistakes().isEmpty()
                && !Changes.between(inForce, next).isEmpty()
                && !Changes.diff(inForce, next).isEmpty();
    }
}
