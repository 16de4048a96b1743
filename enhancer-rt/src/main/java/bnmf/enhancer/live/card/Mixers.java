package bnmf.enhancer.live.card;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Mixer;
import org.slf4j.LoggerFactory;

/**
 * Java Sound's devices as they are now. The JDK probes each device once, and again only when their number changes. One
 * that was busy just then would have no lines for good, and one that took another's place would go by the other's name.
 * There is no call to make it forget, so its list is cleared by reflection. The jar's manifest grants the access.
 */
final class Mixers implements Supplier<List<Mixer>> {
    /** One search for a pair of devices asks several times, and one probe serves it. */
    private static final long FRESH_NANOS = 50_000_000;

    private final Supplier<List<Mixer.Info>> listing;
    private final Function<Mixer.Info, Mixer> probing;
    private List<Mixer> mixers = List.of();
    private long probedNanos = System.nanoTime() - FRESH_NANOS;

    Mixers() {
        this(Mixers::listAnew, AudioSystem::getMixer);
    }

    Mixers(Supplier<List<Mixer.Info>> listing, Function<Mixer.Info, Mixer> probing) {
        this.listing = listing;
        this.probing = probing;
    }

    /** Returns the devices, the default first. It is slow: Java Sound opens each of them, several times. */
    @Override
    public synchronized List<Mixer> get() {
        if (System.nanoTime() - probedNanos >= FRESH_NANOS) {
            mixers = listing.get().stream().map(this::probe).toList();
            probedNanos = System.nanoTime();
        }
        return mixers;
    }

    /**
     * Opening a card can wake it with a click, so one of ALSA's that has shown both directions is left in peace. Its name
     * holds its address. Elsewhere a device is opened by a hidden id, which may have changed.
     */
    private Mixer probe(Mixer.Info info) {
        return mixers.stream()
                .filter(known -> Alsa.owns(info.getName()))
                .filter(known -> known.getSourceLineInfo().length > 0 && known.getTargetLineInfo().length > 0)
                .filter(known -> identity(known.getMixerInfo()).equals(identity(info)))
                .findFirst()
                .orElseGet(() -> probing.apply(info));
    }

    private static List<String> identity(Mixer.Info info) {
        return List.of(info.getName(), info.getDescription());
    }

    private static List<Mixer.Info> listAnew() {
        forget();
        return List.of(AudioSystem.getMixerInfo());
    }

    private static void forget() {
        try {
            Class<?> provider = Class.forName("com.sun.media.sound.DirectAudioDeviceProvider");
            Field list = provider.getDeclaredField("infos");
            list.setAccessible(true);
            synchronized (provider) {
                list.set(null, null);
            }
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            LoggerFactory.getLogger(Mixers.class).debug("Java Sound's list of devices may be stale: {}", e.toString());
        }
    }
}
