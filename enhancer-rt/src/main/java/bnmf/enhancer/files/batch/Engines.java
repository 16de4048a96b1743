package bnmf.enhancer.files.batch;

import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Keeps each thread's last engine for its next file. */
public final class Engines {
    private final DoubleConsumer preparation;
    private final Settings settings;
    private final boolean separateChannels;
    private final ThreadLocal<Optional<Built>> last = ThreadLocal.withInitial(Optional::empty);

    /**
     * Creates a source of engines.
     *
     * @param preparation is told a sound's length in seconds before an engine is built for it
     * @param separateChannels whether each channel gets gains of its own
     */
    public Engines(DoubleConsumer preparation, Settings settings, boolean separateChannels) {
        this.preparation = preparation;
        this.settings = settings.toBuilder().classify(false).build();
        this.separateChannels = separateChannels;
    }

    Settings settings() {
        return settings;
    }

    /** Returns engines. The stages after them are {@link OutputWriter}'s. */
    Enhancers forSound(PcmFormat format, double seconds) {
        Built built = last.get().filter(kept -> kept.format().equals(format)).orElseGet(() -> build(format, seconds));
        last.set(Optional.of(built));
        return built.enhancers();
    }

    private Built build(PcmFormat format, double seconds) {
        preparation.accept(seconds);
        return new Built(format, new Enhancers(settings, format, separateChannels));
    }

    private record Built(PcmFormat format, Enhancers enhancers) {}
}
