package org.crosspatch.tetra.brew.link;

import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** What a link reports, as lines of text. */
final class RecordingLinkListener implements BrewLink.Events {
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    volatile BrewLink.Peer peer;

    String next() throws InterruptedException {
        return Objects.requireNonNull(lines.poll(30, TimeUnit.SECONDS), "The link reported nothing.");
    }

    @Override
    public void connected(BrewLink.Peer connected) {
        peer = connected;
        lines.add("connected");
    }

    @Override
    public void received(BrewLink.Peer from, byte[] message) {
        lines.add(HexFormat.of().formatHex(message));
    }

    @Override
    public void disconnected(BrewLink.Peer gone, String why) {
        lines.add("disconnected: " + why);
    }

    @Override
    public void failed(String problem, String remedy) {
        lines.add(problem + " " + remedy);
    }
}
