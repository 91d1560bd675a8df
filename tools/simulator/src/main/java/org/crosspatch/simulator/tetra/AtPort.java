package org.crosspatch.simulator.tetra;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.simulator.radio.FarEndSockets;
import org.crosspatch.toolkit.serial.SerialLine;

/** The radio's end of the serial line: cuts out commands, echoes them until told not to, and writes lines. */
final class AtPort implements SerialLine.Listener {
    private static final char END_OF_DATA = 0x1A;

    private final FarEndSockets power;
    private final Consumer<String> interpreter;
    private final SerialLine line;
    private final StringBuilder pending = new StringBuilder();
    private final List<String> commands = new CopyOnWriteArrayList<>();
    private final Map<String, List<String>> scripted = new LinkedHashMap<>();
    private List<String> interjections = List.of();
    private boolean echoes = true;

    /** @param power while this is cut, the port is dead */
    AtPort(FarEndSockets power, Function<SerialLine.Listener, SerialLine> opener, Consumer<String> interpreter) {
        this.power = power;
        this.interpreter = interpreter;
        this.line = opener.apply(this);
    }

    List<String> commands() {
        return List.copyOf(commands);
    }

    void answerNext(String prefix, List<String> lines) {
        scripted.put(prefix, lines);
    }

    void interject(List<String> lines) {
        interjections = lines;
    }

    void setEcho(boolean on) {
        echoes = on;
    }

    void say(String text) {
        if (power.isConnected()) {
            line.write(("\r\n" + text + "\r\n").getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    void close() {
        line.close();
    }

    @Override
    public void opened() {
        pending.setLength(0);
    }

    @Override
    public void received(byte[] bytes) {
        for (byte octet : bytes) {
            // A message's data follows its command after CR LF, and is shown here after a space.
            if (octet == (pending.indexOf("AT+CMGS=") == 0 ? END_OF_DATA : '\r')) {
                onCommand(pending.toString().replace("\r\n", " "));
                pending.setLength(0);
            } else {
                pending.append((char) octet);
            }
        }
    }

    @Override
    public void lost(String problem, String remedy) {}

    private void onCommand(String command) {
        if (!power.isConnected()) {
            return;
        }
        commands.add(command);
        if (echoes) {
            say(command);
        }
        interjections.forEach(this::say);
        scripted.keySet().stream()
                .filter(command::startsWith)
                .findFirst()
                .map(scripted::remove)
                .ifPresentOrElse(lines -> lines.forEach(this::say), () -> interpreter.accept(command));
    }
}
