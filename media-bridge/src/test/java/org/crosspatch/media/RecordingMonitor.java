package org.crosspatch.media;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;

final class RecordingMonitor implements Monitor {
    final List<String> notCarried = new CopyOnWriteArrayList<>();
    final List<String> sentences = new CopyOnWriteArrayList<>();
    final Map<String, String> alarms = new ConcurrentHashMap<>();
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    int count(String name) {
        return counts.getOrDefault(name, 0);
    }

    @Override
    public void record(GroupEvent event) {
        sentences.add(event.sentence());
    }

    @Override
    public void raiseAlarm(String subject, String problem, String remedy) {
        alarms.put(subject, problem);
    }

    @Override
    public void clearAlarm(String subject) {
        alarms.remove(subject);
    }

    @Override
    public Counter counter(String name, String source) {
        return () -> counts.merge(name, 1, Integer::sum);
    }

    @Override
    public void notice(String channel, String sentence) {
        sentences.add(sentence);
    }

    @Override
    public void keyUpNotCarried(String channel, Destination destination, RadioId radio, Loss why) {
        notCarried.add(why.problem());
    }
}
