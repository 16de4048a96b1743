package bnmf.enhancer.live.card;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Windows wakes a parked thread only at its next tick, up to 15.6 ms late, which is most of the jitter buffer. The JVM has it
 * tick every millisecond for as long as some thread is in a sleep that is no multiple of 10 ms.
 */
final class WindowsTimer {
    private static final long UNEVEN_DAY_MILLIS = 86_400_001;
    private static final AtomicBoolean SHARPENED = new AtomicBoolean();

    private WindowsTimer() {}

    /** Keeps the fine tick until the program ends. On other systems it does nothing. */
    static void sharpen() {
        if (System.getProperty("os.name").startsWith("Windows") && !SHARPENED.getAndSet(true)) {
            Thread sleeper = new Thread(WindowsTimer::sleep, "fine-timer");
            sleeper.setDaemon(true);
            sleeper.start();
        }
    }

    private static void sleep() {
        try {
            while (true) {
                Thread.sleep(UNEVEN_DAY_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
