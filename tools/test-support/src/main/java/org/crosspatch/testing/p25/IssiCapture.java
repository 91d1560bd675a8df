package org.crosspatch.testing.p25;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Shared;

/** One ISSI capture, sorted by which RFSS sent what to which. */
public final class IssiCapture {
    private static final int RTP_BYTES = 12;
    private static final int IMBE_BYTES = 11;
    private static final Pattern VIA = Pattern.compile("(?im)^Via: \\S+ ([\\w.]+)");
    private static final Pattern CONTACT = Pattern.compile("(?im)^Contact: <sip:\\w+@([\\w.]+)");
    private static final Pattern VOICE = Pattern.compile("(?s)c=IN IP4 (\\S+).*m=audio (\\d+)");

    private final List<Pcap.Datagram> datagrams;
    private final Map<String, String> names = new HashMap<>();

    public IssiCapture(String file) {
        datagrams = Pcap.read(Shared.data("p25/" + file));
        for (Pcap.Datagram datagram : datagrams) {
            Matcher name = (isResponse(datagram) ? CONTACT : VIA).matcher(text(datagram));
            if (isSip(datagram) && name.find()) {
                names.putIfAbsent(machine(datagram.from()), name.group(1));
            }
        }
    }

    /** The SIP and RTP that one RFSS sent to another, in order. */
    public List<Pcap.Datagram> sent(String from, String to) {
        Set<String> voicePorts = datagrams.stream()
                .filter(datagram -> isSipBetween(datagram, to, from))
                .map(datagram -> VOICE.matcher(text(datagram)))
                .filter(Matcher::find)
                .map(sdp -> sdp.group(1) + ":" + sdp.group(2))
                .collect(Collectors.toSet());
        return datagrams.stream()
                .filter(datagram -> isSipBetween(datagram, from, to)
                        || (isRtp(datagram.payload()) && voicePorts.contains(spell(datagram.to()))))
                .toList();
    }

    /** The voice frames that one RFSS sent to another, in hex. */
    public List<String> speech(String from, String to) {
        return sent(from, to).stream()
                .flatMap(datagram -> speechIn(datagram.payload()).stream())
                .toList();
    }

    /** The voice frames of one packet, in hex. */
    public static List<String> speechIn(byte[] packet) {
        List<String> frames = new ArrayList<>();
        int blocks = isRtp(packet) ? packet[RTP_BYTES] & 0x3F : 0;
        int body = RTP_BYTES + 1 + Integer.BYTES * blocks;
        for (int i = 0; i < blocks; i++) {
            int header = ByteBuffer.wrap(packet).getInt(RTP_BYTES + 1 + Integer.BYTES * i);
            if (((header >> 24) & 0x7F) == 0) {
                frames.add(HexFormat.of().formatHex(packet, body + 1, body + 1 + IMBE_BYTES));
            }
            body += header & 0x3FF;
        }
        return frames;
    }

    public static boolean isRtp(byte[] packet) {
        return packet.length > RTP_BYTES && packet[0] == (byte) 0x80 && (packet[1] & 0x7F) == 100;
    }

    public static String text(Pcap.Datagram datagram) {
        return new String(datagram.payload(), StandardCharsets.ISO_8859_1);
    }

    static boolean isResponse(Pcap.Datagram datagram) {
        return text(datagram).startsWith("SIP/2.0 ");
    }

    private static boolean isSip(Pcap.Datagram datagram) {
        return text(datagram).lines().limit(1).anyMatch(line -> line.contains("SIP/2.0"));
    }

    private boolean isSipBetween(Pcap.Datagram datagram, String from, String to) {
        return isSip(datagram)
                && from.equals(names.get(machine(datagram.from())))
                && to.equals(names.get(machine(datagram.to())));
    }

    /** Emulated systems share an address and differ by port; real ones send from several ports. */
    private static String machine(InetSocketAddress address) {
        return address.getAddress().isLoopbackAddress()
                ? spell(address)
                : address.getAddress().getHostAddress();
    }

    private static String spell(InetSocketAddress address) {
        return address.getAddress().getHostAddress() + ":" + address.getPort();
    }
}
