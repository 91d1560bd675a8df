package org.crosspatch.testing.fuzz;

import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.random.RandomGenerator;

/**
 * Finds what Jazzer's small inputs cannot: time that grows faster than the input, and recursion as deep as the input is
 * long. It repeats a piece of a seed until the input is as large as the parser allows. It also writes the seeds out for
 * Jazzer.
 *
 * <p>Arguments: the target's class, its folder, and the seconds to run for.
 */
public final class Stretcher {
    private static final Duration SLOW = Duration.ofSeconds(2);
    private static final String PUNCTUATION = " \t\n\r,;:=\"'\\/<>[]{}()&%@.-0a";

    private Stretcher() {}

    public static void main(String[] arguments) throws Exception {
        FuzzTarget target = JazzerEntry.load(arguments[0]);
        Path folder = Path.of(arguments[1]);
        List<byte[]> seeds = target.seeds();
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
            target.read(seeds.get(i));
        }
        RandomGenerator random = new SplittableRandom();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(arguments[2]));
        int runs = 0;
        for (; System.nanoTime() < end; runs++) {
            byte[] input = stretch(seeds.get(random.nextInt(seeds.size())), target.stretchedBytes(), random);
            Optional<Throwable> finding = attempt(target, input);
            if (finding.isPresent()) {
                Files.write(folder.resolve("crash-stretched"), input);
                throw new AssertionError("A stretched input fails", finding.get());
            }
        }
        System.out.println("stretched: " + runs);
    }

    private static Optional<Throwable> attempt(FuzzTarget target, byte[] input) throws InterruptedException {
        FutureTask<Boolean> reading = new FutureTask<>(() -> target.read(input));
        Thread thread = new Thread(reading);
        thread.setDaemon(true);
        thread.start();
        while (ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) < SLOW.toNanos()) {
            try {
                reading.get(100, TimeUnit.MILLISECONDS);
                return Optional.empty();
            } catch (ExecutionException e) {
                return Optional.of(e);
            } catch (TimeoutException stillReading) {
                // Processor time decides, so that a busy machine makes no finding.
            }
        }
        Throwable slow = new TimeoutException("Still here after " + SLOW.toSeconds() + " s of processor time");
        slow.setStackTrace(thread.getStackTrace());
        return Optional.of(slow);
    }

    private static byte[] stretch(byte[] seed, int size, RandomGenerator random) {
        int at = random.nextInt(seed.length);
        byte[] piece = switch (random.nextInt(4)) {
            case 0 -> new byte[] {(byte) PUNCTUATION.charAt(random.nextInt(PUNCTUATION.length()))};
            case 1 -> Arrays.copyOfRange(seed, at, at + random.nextInt(1, 4));
            default -> untilItRecurs(seed, at);
        };
        // A part of a message may have a lower limit than the whole.
        int room = (random.nextBoolean() ? size : size / 9) - seed.length - 1;
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        input.write(seed, 0, at);
        for (int i = 0; i < room / piece.length; i++) {
            input.writeBytes(piece);
        }
        if (random.nextInt(4) == 0) {
            input.write(random.nextInt());
        }
        input.write(seed, at, seed.length - at);
        return input.toByteArray();
    }

    /** From a separator, this is one line, field or tag. */
    private static byte[] untilItRecurs(byte[] seed, int from) {
        int to = from + 1;
        while (to < seed.length && seed[to] != seed[from]) {
            to++;
        }
        return Arrays.copyOfRange(seed, from, to);
    }
}
