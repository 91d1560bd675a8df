package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.identities.IdentityBook.Mode;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.core.address.Fleet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IdentitiesAreImportedWholeTest extends AtASite {
    private IdentityBook book;

    @BeforeEach
    void start() {
        site.start(YAML);
        book = backend().identities();
    }

    @Test
    void thePreviewSaysWhatTheImportDoesAndTheNextOverShowsIt() throws Exception {
        byte[] csv = bytes(
                "radio,mcptt,alias\n43981,sip:ladder@lmr.example,\"null: #, [Zoë] \uD83D\uDE92\"\n5,sip:five@lmr.example,=1+1\n");
        IdentityBook.Import preview = book.preview(csv, Fleet.UNNAMED, Mode.MERGE);
        assertThat(List.of(preview.added(), preview.changed(), preview.removed()))
                .containsExactly(1, 1, 0);
        assertThat(book.search("", 0, 9).total()).isOne();

        book.importCsv(preview.revision(), csv, Fleet.UNNAMED, Mode.MERGE, "kim");

        assertThat(book.search("ZOË", 0, 9).rows())
                .containsExactly(
                        new IdentityBook.Row(43981, "sip:ladder@lmr.example", "null: #, [Zoë] \uD83D\uDE92", ""));
        assertThat(book.preview(book.exportCsv(), Fleet.UNNAMED, Mode.REPLACE).unchanged())
                .isEqualTo(2);
        assertThat(file()).content(StandardCharsets.UTF_8).contains("# agreed with dispatch");
        radioTalks(0.54, false);
        assertThat(ana.awaitOver().talker()).hasToString("sip:ladder@lmr.example");
    }

    @Test
    void oneBadRowStopsAll() throws Exception {
        String revision = book.search("", 0, 0).revision();
        byte[] csv = bytes(
                "Fleet\n\nradio,mcptt\n1,sip:a@lmr.example\nseven,sip:b@lmr.example\n3,sip:engine7@lmr.example\n");

        assertThat(book.preview(csv, Fleet.UNNAMED, Mode.MERGE).mistakes())
                .extracting(mistake -> mistake.line() + " " + mistake.path())
                .containsExactly("5 radio", "6 mcptt");
        assertRefused(Reason.INVALID, () -> book.importCsv(revision, csv, Fleet.UNNAMED, Mode.MERGE, "kim"));
        assertThat(book.search("", 0, 0).revision()).isEqualTo(revision);
    }

    @Test
    void oneRadioIsPutAndRemovedAndOtherEditsLeaveItBe() throws Exception {
        String first = book.search("", 0, 0).revision();
        book.put(first, "", "0x10", "sip:a@lmr.example", "", "kim");
        assertRefused(Reason.CONFLICT, () -> book.remove(first, Fleet.UNNAMED, 16, "lee"));
        String revision = change(tree -> tree.remove("groups")).revision();

        book.remove(revision, Fleet.UNNAMED, 43981, "kim");

        assertThat(book.exportCsv()).asString().isEqualTo("radio,mcptt,alias\n16,sip:a@lmr.example,\n");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
