package org.crosspatch.gateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.release.Fixtures.ANA;
import static org.crosspatch.gateway.release.Fixtures.BEN;
import static org.crosspatch.gateway.release.Fixtures.EMS;
import static org.crosspatch.gateway.release.Fixtures.FIRE;
import static org.crosspatch.gateway.release.Fixtures.RECORDED_HOST;
import static org.crosspatch.gateway.release.Fixtures.ROADS;
import static org.crosspatch.gateway.release.Fixtures.WORKS;
import static org.crosspatch.gateway.release.GatewayProcess.CONFIGURATION;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;

/** Runs the release that is on the class path through a day at a site, and keeps what it stored, sent and answered. */
final class Recorder {
    private static final String GROUP_DOCUMENT = """
            <group xmlns="urn:oma:xml:poc:list-service" xmlns:cp="urn:ietf:params:xml:ns:common-policy"
                xmlns:gi="urn:3gpp:ns:mcpttGroupInfo:1.0"><list-service uri="%s">
            <list><entry uri="%s"/></list>
            <cp:ruleset><cp:rule id="members"><cp:conditions><is-list-member/></cp:conditions><cp:actions>
            <allow-initiate-conference>true</allow-initiate-conference><join-handling>true</join-handling>
            </cp:actions></cp:rule></cp:ruleset>
            <gi:on-network-invite-members>true</gi:on-network-invite-members>
            </list-service></group>
            """.formatted(ROADS, BEN);

    private final Fixtures out;
    private final Path work;
    private final Map<String, String> secrets = new TreeMap<>(Map.of(
            "admin-password", "throwaway admin password",
            "technician-password", "throwaway technician password",
            "viewer-password", "throwaway viewer password",
            "backup-passphrase", "throwaway backup passphrase",
            "standby-key", "throwaway-standby-key-for-the-tests-only",
            "group-key", "000102030405060708090a0b0c0d0e0f",
            "system-key", "101112131415161718191a1b1c1d1e1f",
            "key-rand", "202122232425262728292a2b2c2d2e2f"));
    private GatewayProcess gateway;
    private WebClient api;

    private Recorder(Path out, Path work) {
        this.out = new Fixtures(out);
        this.work = work;
    }

    public static void main(String[] arguments) throws Exception {
        Recorder recorder = new Recorder(Path.of(arguments[0]), Path.of(arguments[1]));
        try {
            recorder.recordSite();
            recorder.recordReplies();
            recorder.recordMirror();
        } finally {
            recorder.gateway.close();
        }
    }

    private void recordSite() throws Exception {
        gateway = new GatewayProcess(Files.createDirectories(work.resolve("site")), RECORDED_HOST);
        gateway.write(CONFIGURATION, out.text("recorder/first.yaml"));
        gateway.installPlugin(out);
        HttpServer groupServer = HttpServer.create(gateway.address(28080), 0);
        groupServer.createContext("/", asked -> {
            asked.getResponseHeaders().add("Content-Type", "application/vnd.oma.poc.groups+xml");
            asked.sendResponseHeaders(200, 0);
            asked.getResponseBody().write(GROUP_DOCUMENT.getBytes(UTF_8));
            asked.close();
        });
        groupServer.start();
        try {
            gateway.run();
            setUpAccess();
            configure();
            enterKeys();
            tellMembership();
            makeCalls();
        } finally {
            groupServer.stop(0);
        }
        save("backups/plain.zip", api.api("GET", "backup"));
        save(
                "backups/with-keys.encrypted",
                api.api("POST", "backup/encrypted", Map.of("passphrase", secrets.get("backup-passphrase"))));
        gateway.stop();
        try (Stream<Path> files = Files.walk(gateway.file(""))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = gateway.file("").relativize(file).toString();
                if ((name.startsWith("state/") || name.contains(CONFIGURATION)) && !name.contains("spare")) {
                    save("site/" + name, Files.readAllBytes(file));
                }
            }
        }
    }

    private void setUpAccess() throws Exception {
        WebClient admin = gateway.web().firstRun(gateway.output(), "alice", secrets.get("admin-password"));
        for (var account : Map.of("tom", "technician", "vera", "viewer").entrySet()) {
            String password = secrets.get(account.getValue() + "-password");
            admin.api(
                    "POST",
                    "accounts",
                    Map.of("name", account.getKey(), "password", password, "role", account.getValue()));
        }
        for (String role : List.of("admin", "viewer")) {
            byte[] made = admin.api("POST", "tokens", Map.of("name", role + "-script", "role", role));
            secrets.put(role + "-token", Json.MAPPER.readTree(made).get("token").asText());
        }
        saveJson("throwaway-secrets.json", secrets);
        admin.api("PUT", "certificate", Files.readAllBytes(work.resolve("web.pem")));
        api = gateway.web().withToken(secrets.get("admin-token"));
        api.api("PUT", "security/certificate", Files.readAllBytes(work.resolve("sip.pem")));
        api.api("POST", "security/trusted", Files.readAllBytes(work.resolve("partner.crt")));
    }

    private void configure() throws Exception {
        JsonNode current = api.get("config");
        ((ObjectNode) current.at("/tree/channels/1")).put("nac", "0x294");
        api.api("PUT", "config", Map.of("revision", current.get("revision"), "tree", current.get("tree")));
        api.api(
                "PUT",
                "identities/5005",
                Map.of(
                        "revision",
                        api.get("config").get("revision"),
                        "mcptt",
                        "sip:medic5@lmr.example",
                        "alias",
                        "Médic 5"));
        api.api("PUT", "channels/depot/out-of-service");
    }

    private void enterKeys() throws Exception {
        String rand = secrets.get("key-rand");
        String key = secrets.get("group-key");
        api.api(
                "POST",
                "keys",
                Map.of(
                        "purpose",
                        "group",
                        "owner",
                        FIRE,
                        "id",
                        "0000a001",
                        "key",
                        key,
                        "rand",
                        rand,
                        "from",
                        "2020-01-01T00:00:00Z"));
        api.api(
                "POST",
                "keys",
                Map.of(
                        "purpose",
                        "system",
                        "owner",
                        "county",
                        "id",
                        "3000b002",
                        "key",
                        secrets.get("system-key"),
                        "rand",
                        rand,
                        "from",
                        "2020-01-01T00:00:00Z",
                        "until",
                        "2126-01-01T00:00:00Z"));
        api.api("POST", "keys/identity", ReleaseInternals.kmsAnswers("sip:iwf@lmr.example"));
        saveLines("plugin/encrypted-tone.hex", ReleaseInternals.encryptedTone(ANA, 0xa001, key, rand));
    }

    private void tellMembership() throws Exception {
        Await.until("the document is kept", () -> Files.isDirectory(gateway.file("state/group-documents")));
        try (McpttUser ben = new McpttUser(gateway, BEN)) {
            String affiliation = """
                    <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:m="urn:3gpp:ns:mcpttPresInfo:1.0" entity="%s">
                    <tuple id="%s"><status><m:affiliation client="urn:uuid:ben"/></status></tuple><m:p-id>p1</m:p-id>
                    </presence>""".formatted(ROADS, BEN);
            Await.untilAsserted(() -> assertThat(ben.request(
                            "PUBLISH",
                            "Event: presence\nExpires: 4294967295",
                            ROADS,
                            "application/pidf+xml",
                            affiliation))
                    .startsWith("SIP/2.0 200"));
            String regroup = """
                    <mcpttregroup xmlns="urn:3gpp:ns:preconfiguredRegroup:1.0"><mcpttregroup-Params>
                    <preconfig-group-id><preconfigured-group>%1$s</preconfigured-group></preconfig-group-id>
                    <mcptt-regroup-uri><mcptt-regroup-uri>sip:storm@state.example</mcptt-regroup-uri></mcptt-regroup-uri>
                    <groups-for-regroup><group>%1$s</group></groups-for-regroup><regroup-action>create</regroup-action>
                    </mcpttregroup-Params></mcpttregroup>""".formatted(WORKS);
            assertThat(ben.request(
                            "MESSAGE", "Subject: regroup", WORKS, "application/vnd.3gpp.mcptt-regroup+xml", regroup))
                    .startsWith("SIP/2.0 200");
        }
    }

    private void makeCalls() throws Exception {
        try (TextRadio radio = new TextRadio(gateway).awaitLink(api);
                McpttUser ana = new McpttUser(gateway, ANA);
                McpttUser stranger = new McpttUser(gateway, "sip:zed@state.example")) {
            radio.send("describe");
            save("plugin/description.txt", radio.await("description").getBytes(UTF_8));
            assertThat(ana.call(FIRE, true)).startsWith("SIP/2.0 200");
            ana.talk(out.lines("plugin/encrypted-tone.hex"));
            ana.releaseFloor();
            radio.await("unkey");
            over(radio, "key 291 43981 false");
            ana.hangUp();
            assertThat(stranger.call(FIRE, false)).startsWith("SIP/2.0 403");
            radio.send("alert 292 43981 true");
            radio.send("alert 292 1234 true");
            over(radio, "key 292 43981 true");
            Await.until(
                    "the calls are over",
                    () -> api.get("calls?outcome=in-progress").get("calls").isEmpty());
            assertThat(api.get("calls?group=" + EMS).get("calls")).isNotEmpty();
        }
    }

    private static void over(TextRadio radio, String keyUp) throws Exception {
        radio.send(keyUp);
        radio.sendTone(600, 20);
        radio.send("lost");
        radio.sendTone(600, 20);
        radio.send("unkey");
        Thread.sleep(3000);
    }

    /** From a new start on the stored files, as the tests make. */
    private void recordReplies() throws Exception {
        gateway.run();
        api = gateway.web().withToken(secrets.get("admin-token"));
        for (String route : List.of("accounts", "tokens", "audit", "certificate", "keys", "calls", "config/history")) {
            saveJson("replies/" + route.replace('/', '-') + ".json", api.get(route));
        }
        saveJson("replies/config.json", ((ObjectNode) api.get("config")).retain("tree"));
        saveJson("replies/identities.json", ((ObjectNode) api.get("identities")).without("revision"));
        saveJson("replies/security.json", ((ObjectNode) api.get("security")).retain("own", "trusted"));
        for (JsonNode call : api.get("calls").get("calls")) {
            String route = "calls/" + call.get("id");
            saveJson("replies/" + route + ".json", api.get(route));
            save("replies/" + route + ".pcap", api.api("GET", route + "/pcap"));
        }
        saveJson("interface/openapi.json", api.get("openapi.json"));
        saveJson("interface/config-schema.json", api.get("config/schema"));
        Thread.sleep(2000);
        saveLines("interface/metrics.txt", Inventories.metrics(api.text("/metrics")));
        gateway.stop();
        saveLines("interface/commands.txt", ReleaseInternals.commands());
        saveLines("interface/routes.txt", ReleaseInternals.routes(gateway.file(CONFIGURATION)));
    }

    /** A pair needs addresses outside 127.0.0.0/8; they are put on the loopback interface of the recorder's namespace. */
    private void recordMirror() throws Exception {
        String paired = out.text("site/" + CONFIGURATION)
                        .replace("    protection: {speech: required}\n", "")
                        .replace("address: " + RECORDED_HOST, "address: 192.0.2.10")
                + "\nstandby: {pair: [\"127.0.0.1:27400\", \"192.0.2.12:27400\"]}\n";
        gateway.write(CONFIGURATION, paired);
        gateway.write("standby.key", secrets.get("standby-key"));
        addToLoopback("192.0.2.10");
        Thread keepalived = new Thread(() -> {
            try {
                while (true) {
                    String uptime = Files.readString(Path.of("/proc/uptime")).split(" ")[0];
                    Files.write(
                            gateway.file("run/keepalived-alive"), uptime.getBytes(UTF_8), StandardOpenOption.CREATE);
                    Thread.sleep(100);
                }
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
        keepalived.setDaemon(true);
        keepalived.start();
        gateway.run();
        addToLoopback("192.0.2.12");
        Thread.sleep(1000);
        try (Socket plain = new Socket()) {
            plain.bind(new InetSocketAddress("192.0.2.12", 0));
            plain.connect(new InetSocketAddress("127.0.0.1", 27400));
            SSLSocket link = ReleaseInternals.asStandby(plain, gateway.file("standby.key"));
            save(
                    "mirror/certificate.der",
                    link.getSession().getPeerCertificates()[0].getEncoded());
            recordRounds(link);
        }
        gateway.stop();
    }

    /** The whole first round, and a later one that carries a change. */
    private void recordRounds(SSLSocket link) throws Exception {
        DataInputStream in = new DataInputStream(link.getInputStream());
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        DataOutputStream copy = new DataOutputStream(sent);
        DataOutputStream answers = new DataOutputStream(link.getOutputStream());
        String greeting = in.readUTF();
        answers.writeUTF(greeting);
        copy.writeUTF(greeting);
        save("mirror/0-greeting.bin", sent.toByteArray());
        for (String round : List.of("1-whole", "2-change")) {
            List<String> names = new ArrayList<>();
            while (names.isEmpty()) {
                sent.reset();
                for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
                    int length = in.readInt();
                    names.add(name);
                    copy.writeUTF(name);
                    copy.writeInt(length);
                    copy.write(in.readNBytes(Math.max(0, length)));
                }
                copy.writeUTF("");
                answers.writeUTF("");
            }
            save("mirror/" + round + ".bin", sent.toByteArray());
            api.api("PUT", "channels/yard/out-of-service");
        }
    }

    private static void addToLoopback(String address) throws Exception {
        Process ip = new ProcessBuilder("ip", "address", "add", address + "/32", "dev", "lo")
                .inheritIO()
                .start();
        assertThat(ip.waitFor()).isZero();
    }

    private void saveJson(String name, Object value) throws Exception {
        saveLines(name, List.of(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value)));
    }

    private void saveLines(String name, Iterable<String> lines) throws Exception {
        save(name, (String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    private void save(String name, byte[] content) throws Exception {
        Path file = out.folder().resolve(name);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
    }
}
