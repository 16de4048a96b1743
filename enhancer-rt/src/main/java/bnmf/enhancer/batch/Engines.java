package bnmf.enhancer.batch;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Keeps each thread's last engine for its next file, because building one takes megabytes and milliseconds. */
public final class Engines {
    private final DoubleFunction<Kernels> kernels;
    private final Settings settings;
    private final boolean separateChannels;
    private final ThreadLocal<Optional<Built>> last = ThreadLocal.withInitial(Optional::empty);

    /**
     * Creates a source of engines.
     *
     * @param kernels chooses them by a sound's length in seconds
     * @param separateChannels whether each channel gets gains of its own
     */
    public Engines(DoubleFunction<Kernels> kernels, Settings settings, boolean separateChannels) {
        this.kernels = kernels;
        this.settings = settings;
        this.separateChannels = separateChannels;
    }

    StreamDenoiser forSound(PcmFormat format, double seconds) {
        Built built = last.get()
                .filter(kept -> kept.format().equals(format))
                .orElseGet(() -> new Built(
                        format, new StreamDenoiser(kernels.apply(seconds), settings, format, separateChannels)));
        last.set(Optional.of(built));
        return built.stream();
    }

    private record Built(PcmFormat format, StreamDenoiser stream) {}
}
