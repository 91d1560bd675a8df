package org.crosspatch.gateway.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.crosspatch.toolkit.serial.SerialLibrary;
import org.slf4j.LoggerFactory;

/** SIGHUP, which would otherwise stop the program. The JDK's class for it cannot be named without a warning, hence the reflection. */
public final class HangUpSignal {
    static {
        SerialLibrary.loadSparingSignals();
    }

    private HangUpSignal() {}

    /** Runs the task at each SIGHUP, on a thread of its own, in place of any earlier task. */
    public static void handle(Runnable task) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(task);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(HangUpSignal.class)
                    .warn("This Java cannot reload on SIGHUP ({}). Restart the gateway instead.", e.toString());
        }
    }
}
