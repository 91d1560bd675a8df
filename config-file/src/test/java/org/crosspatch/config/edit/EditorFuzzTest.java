package org.crosspatch.config.edit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.ConfigurationFuzzTest;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.config.HeapLimits;
import org.crosspatch.storage.SavedText;
import org.crosspatch.testing.fuzz.ConfigurationInput;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** A file, and the JSON of a change that a technician previews against it. */
class EditorFuzzTest extends FuzzTarget {
    /** With the limits that the API puts on a request. */
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(32)
                    .maxTokenCount(HeapLimits.forValues() / 2)
                    .build())
            .build());

    private final ConfigurationDocument inForce = ConfigurationDocument.of(
            new ConfigurationText(ConfigurationFuzzTest.FILE, ConfigurationFuzzTest.MANY_KEYS), Map.of());

    @Override
    protected List<byte[]> seeds() throws IOException {
        String change =
                JSON.writeValueAsString(inForce.values().withoutSecrets().tree());
        return List.of(Packets.join(utf8(
                ConfigurationFuzzTest.MANY_KEYS, change.replace("0x123", "7").replace("-1.5", "3"))));
    }

    @Override
    protected boolean read(byte[] input) throws RefusedException {
        List<byte[]> parts = Packets.split(input);
        if (parts.size() != 2 || ConfigurationInput.namesFiles(text(input))) {
            return false;
        }
        Map<String, Object> tree;
        try {
            tree = JSON.readValue(parts.get(1), new TypeReference<>() {});
        } catch (IOException refused) {
            return false;
        }
        ConfigurationDocument disk = ConfigurationDocument.of(
                new ConfigurationText(ConfigurationFuzzTest.FILE, SavedText.decode(parts.get(0))),
                inForce.configuration().drivers());
        if (tree == null || !disk.isYaml()) {
            return false;
        }
        ConfigurationDocument next = disk.editedTo(tree, Rights.TECHNICIAN);
        return next.mistakes().isEmpty()
                && !ConfigurationDiff.between(inForce, next).isEmpty()
                && !ConfigurationDiff.diff(inForce, next).isEmpty();
    }
}
