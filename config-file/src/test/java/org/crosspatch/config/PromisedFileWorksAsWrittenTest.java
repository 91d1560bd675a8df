package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

/** The file that fixes the format for users, read with the real drivers. */
class PromisedFileWorksAsWrittenTest {
    @Test
    void withEveryChannelAndGroup() throws ConfigurationException {
        Configuration read = Configuration.load(Shared.file("contract/crosspatch.yaml"));

        assertThat(read.channels())
                .extracting(channel -> channel.driver().name())
                .containsExactly("p25-dfsi", "p25-issi", "usrp", "tetra-pei");
        assertThat(read.channels().get(3).settings().singles()).containsEntry("audio.usrp.peer", "127.0.0.1:34002");
        assertThat(read.core().groups().stream()
                        .flatMap(group -> group.talkgroups().stream())
                        .map(GroupConfig.Patch::talkgroup))
                .containsExactly(
                        new Talkgroup("ridge", new TalkgroupId(291)),
                        new Talkgroup("depot", TalkgroupId.NONE),
                        new Talkgroup("trunked", new TalkgroupId(1)),
                        new Talkgroup("donor", new TalkgroupId(2001)));
        assertThat(read.core().identities().alias(new McpttId("sip:engine7@lmr.example")))
                .isEqualTo("Engine 7");
    }
}
