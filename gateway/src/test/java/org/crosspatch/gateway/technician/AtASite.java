package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Rights;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.operations.Backend;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;

/** What the tests of a technician's work share: a real gateway with one base station, used as its pages use it. */
abstract class AtASite {
    static final String FIRE = "sip:fire@lmr.example";
    static final String ANA = "sip:ana@mc.example";
    static final String ALIAS = "<b>\"x\"& Engine 7";
    static final TalkgroupId TALKGROUP = new TalkgroupId(291);
    static final RadioId ENGINE_7 = new RadioId(43981);
    static final String YAML = """
            identities:
              - {radio: 43981, mcptt: 'sip:engine7@lmr.example', alias: '<b>"x"& Engine 7'}
            groups:
              # The county's fire brigades
              - id: sip:fire@lmr.example
                talkgroups: [{channel: ridge, id: 291}]
                hang-time: 30s      # agreed with dispatch
                members:
                  - {id: 'sip:ana@mc.example', affiliated: true}
            """;

    @AutoClose
    final Site site = new Site();

    final FarEnd station = site.channel("ridge", DfsiStation.start());
    final Client ana = site.mcptt().client(ANA);
    private Gateway restarted;

    interface Probe<T> {
        T get() throws Exception;
    }

    @AfterEach
    void stopTheRestartedGateway() {
        if (restarted != null) {
            restarted.close();
        }
    }

    Gateway gateway() {
        return restarted != null ? restarted : site.gateway();
    }

    Backend backend() {
        return gateway().backend();
    }

    Path file() {
        return gateway().configuration().source().file();
    }

    Path stateDir() {
        return gateway().configuration().stateDir();
    }

    void restart() throws Exception {
        gateway().close();
        restarted = Gateway.start(Configuration.load(file()));
    }

    Live.Channel ridge() {
        return backend().live().snapshot().channels().get(0);
    }

    Live.Group fire() {
        return backend().live().snapshot().groups().get(0);
    }

    List<String> alarms() {
        return List.copyOf(gateway().monitor().alarms().keySet());
    }

    CompletableFuture<Void> radioTalks(double seconds, boolean emergency) {
        return station.talk(
                TALKGROUP, ENGINE_7, emergency, Sounds.unbroken(seconds).samples());
    }

    ConfigurationEditor.Applied change(Consumer<Map<String, Object>> edit) throws RefusedException {
        ConfigurationEditor.Current current = backend().configuration().current();
        edit.accept(current.tree());
        return backend().configuration().apply(current.revision(), current.tree(), "kim", Rights.ADMIN);
    }

    @SuppressWarnings("unchecked")
    static List<Map<String, Object>> list(Map<String, Object> tree, String key) {
        return (List<Map<String, Object>>) tree.computeIfAbsent(key, none -> new ArrayList<>());
    }

    static Map<String, Object> first(Map<String, Object> tree, String key) {
        return list(tree, key).get(0);
    }

    static <T> T await(String what, Probe<T> probe, Predicate<T> isReady) {
        List<T> found = new ArrayList<>();
        Wait.until(what, () -> {
            try {
                Optional.of(probe.get()).filter(isReady).ifPresent(found::add);
            } catch (RefusedException e) {
                return false;
            } catch (Exception e) {
                throw new AssertionError(e);
            }
            return !found.isEmpty();
        });
        return found.get(0);
    }

    static void assertRefused(RefusedException.Reason reason, ThrowingCallable action) {
        assertThatThrownBy(action)
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refused -> assertThat(refused.reason())
                                .as(refused.getMessage())
                                .isEqualTo(reason));
    }
}
