package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TsharkDecodesOurSipTest extends Rig {
    @TempDir
    Path folder;

    @Test
    void everyKindOfMessageDecodesWithoutComplaint() throws IOException {
        Up call = incoming(invite().with("Supported: timer"));
        call.dialog().info(Content.of(Examples.INFO, Examples.FLOOR_REPORT));
        confirm("INFO");
        call.dialog()
                .reinvite(
                        Content.of(Examples.fullInfo(), Examples.LOCATION, new Part.ResourcePriority("mcpttp.15")),
                        response -> {});
        confirm("INVITE");
        peer.expect("ACK");
        call.dialog().release();
        confirm("BYE");
        cancelledCall();
        refusals();
        events();

        Tshark tshark = Tshark.of(capture());

        assertThat(tshark.complaints()).isEmpty();
        List<List<String>> rows = tshark.fields("sip", "sip.CSeq.method");
        assertThat(rows).hasSameSizeAs(sent);
        assertThat(rows.stream().flatMap(List::stream))
                .contains(
                        "INVITE",
                        "ACK",
                        "BYE",
                        "CANCEL",
                        "PRACK",
                        "INFO",
                        "MESSAGE",
                        "PUBLISH",
                        "SUBSCRIBE",
                        "NOTIFY",
                        "OPTIONS");
        assertThat(tshark.fields("mime_multipart && sdp && xml", "sdp.mime.type"))
                .containsExactly(List.of("AMR-WB"));
    }

    private void cancelledCall() {
        Dialog dialog = side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");
        peer.send(peer.response(invite, 183).with("Require: 100rel", "RSeq: 1"));
        confirm("PRACK");
        core.next(Response.class);
        dialog.release();
        confirm("CANCEL");
        peer.send(peer.response(invite, 487));
        peer.expect("ACK");
    }

    private void refusals() {
        peer.send(invite());
        core.next(FakeCore.Invited.class).dialog().respond(Response.of(403, Examples.REFUSED, Warning.FOCUS_ASSIGNED));
        peer.expect(403);
        peer.send(invite().without("Contact"));
        peer.expect(400);
        assertNothingSent();
    }

    private void events() {
        side.send(
                Request.Method.MESSAGE,
                peer.destination(),
                Content.of(Examples.INFO, Examples.REGROUP),
                response -> {});
        confirm("MESSAGE");
        side.send(
                Request.Method.PUBLISH,
                peer.destination(),
                Content.of(Examples.INFO, Examples.PRESENCE),
                response -> {});
        confirm("PUBLISH");
        side.subscribe(peer.destination(), EventPackage.CONFERENCE, Content.of(Examples.INFO), core);
        confirm("SUBSCRIBE");
        peer.send(peer.request("SUBSCRIBE").with("Event: conference", "Expires: 4294967295"));
        core.next(FakeCore.Subscribed.class).subscriber().accept(Content.of(Examples.INFO, Examples.ROSTER), () -> {});
        peer.expect(200);
        confirm("NOTIFY");
    }

    private void confirm(String method) {
        peer.send(peer.response(peer.expect(method), 200));
    }

    private Path capture() throws IOException {
        Path dump = Files.write(
                folder.resolve("sent.txt"),
                List.copyOf(sent).stream()
                        .map(bytes -> "000000 " + HexFormat.ofDelimiter(" ").formatHex(bytes))
                        .toList());
        Path capture = folder.resolve("sent.pcap");
        Program.run("text2pcap", "-q", "-u", "5060,5060", dump, capture).successfulOutput();
        return capture;
    }
}
