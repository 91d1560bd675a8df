package org.crosspatch.media.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.time.Loop;

class WakeupsRunInOrderTest {
    private static final int WAKEUPS = 40;

    @Property(seed = "7", tries = 200)
    void howeverTheyWereSetMovedAndCancelled(@ForAll long seed) {
        Random random = new Random(seed);
        TaskQueue queue = new TaskQueue(() -> {});
        List<Integer> ran = new ArrayList<>();
        List<Loop.Wakeup> wakeups = IntStream.range(0, WAKEUPS)
                .mapToObj(number -> queue.wakeup(() -> ran.add(number)))
                .toList();
        Map<Integer, Long> due = new LinkedHashMap<>();
        for (int step = 0; step < 200; step++) {
            int number = random.nextInt(WAKEUPS);
            due.remove(number);
            if (random.nextInt(3) == 0) {
                wakeups.get(number).cancel();
            } else {
                due.put(number, random.nextLong(30));
                wakeups.get(number).setFor(due.get(number));
            }
        }

        for (Runnable task = queue.nextDue(20); task != null; task = queue.nextDue(20)) {
            task.run();
        }

        assertThat(ran)
                .isEqualTo(due.keySet().stream()
                        .filter(number -> due.get(number) <= 20)
                        .sorted(Comparator.comparing(due::get))
                        .toList());
    }
}
