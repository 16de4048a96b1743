package bnmf.enhancer.echo;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * The stage before the STFT that subtracts the loudspeaker's echo, as far as that is linear. It learns in blocks of 16 ms,
 * and predicts each hop as it comes, so it adds no delay.
 */
public final class EchoCanceller implements Stage {
    /** How long before its time a file can give the far end, so that an echo which comes early is cancelled too. */
    public static final double LOOK_AHEAD_SECONDS = (WideSearch.EARLY_BLOCKS + 1.5) * Spectra.HOP / Spectra.SAMPLE_RATE;

    /** A path that has learned for fewer blocks is not expected to explain much. */
    private static final int YOUNG_BLOCKS = 30;

    /** An arrival this near to the path's is the same one. */
    private static final double SAME_SECONDS = 0.001;

    final FarEndHistory far;
    final FarEndSpectra spectra;
    final DelayEstimator delay;
    final Channel[] channels;

    private final FrameLayout layout;
    private final Distortion distortion = new Distortion();
    private final CoarseSpectrum justHeard;
    private int filled;
    private boolean hasPath;
    private boolean allowsStereo;
    private int expectedAge;
    private volatile int delaySamples = DelayEstimator.UNKNOWN;
    private volatile EchoState state = EchoState.UNKNOWN;

    public EchoCanceller(FrameLayout layout, int microphones) {
        this.layout = layout;
        far = new FarEndHistory(layout);
        RealFft fft = new RealFft(layout.fftSize());
        spectra = new FarEndSpectra(layout, far, distortion, fft);
        delay = new DelayEstimator(layout, far);
        justHeard = new CoarseSpectrum(layout);
        channels = new Channel[microphones];
        Arrays.setAll(channels, channel -> new Channel(layout, fft));
    }

    /** Returns where the far end is to be written. */
    public FarEndQueue farEnd() {
        return far.queue;
    }

    /** Before a far end of several channels is written: makes room for a second loudspeaker, which costs nothing until it differs. */
    public synchronized void allowStereo() {
        if (!allowsStereo) {
            allowsStereo = true;
            spectra.allocate(1);
            for (Channel channel : channels) {
                channel.path.allocate(1);
            }
            far.queue.allowStereo();
        }
    }

    /** Says how late a device expects the echo, so that a late one is found as soon as any other. */
    public void expectDelay(double seconds) {
        expectedAge =
                (int) Math.max(0, Math.min(FarEndHistory.REACH - 8, seconds * layout.sampleRate() / layout.step()));
    }

    /** Returns by how many samples the echo follows the far end as it was written, or -1. Any thread may call it. */
    public int delaySamples() {
        return delaySamples;
    }

    /** Any thread may call it. */
    public EchoState state() {
        return state;
    }

    @Override
    public String name() {
        return "echo canceller";
    }

    @Override
    public void process(Frame frame) {
        int mended = far.take(layout.hop());
        boolean runs = hasPath && !far.isSilent();
        boolean predicts = runs && followFarEnd(mended);
        for (int c = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            if (predicts) {
                channel.path.predict(spectra, channel.echo);
            } else if (!runs) {
                Arrays.fill(channel.echo, 0f);
            }
            channel.cancel(frame.input[c], filled);
            frame.input[c] = channel.errorFrame;
        }
        filled = (filled + layout.hop()) % layout.step();
        if (filled == 0) {
            learn(runs && !isAwaited());
        }
    }

    @Override
    public void reset() {
        far.reset();
        distortion.reset();
        delay.reset();
        for (Channel channel : channels) {
            channel.reset();
        }
        filled = 0;
        hasPath = false;
        delaySamples = DelayEstimator.UNKNOWN;
        state = EchoState.UNKNOWN;
    }

    /** Adds the power in each bin of the two blocks of the far end that the echo's direct sound most likely comes from. */
    void addPowerAtLag(float[] power) {
        int newestWhole = filled == 0 ? 0 : 1;
        for (int age = delay.guess() - 1; age <= delay.guess(); age++) {
            spectra.addPower(Math.max(newestWhole, age), hasPath, power);
        }
    }

    boolean hasPath() {
        return hasPath;
    }

    /** Says whether the far end that is echoing now has yet to come. */
    boolean isAwaited() {
        return hasPath && far.isAwaited(delay.lag());
    }

    /** Brings the spectra up to date with this hop and with what has come late, and says whether they have changed. */
    private boolean followFarEnd(int mendedAge) {
        if (sides() > spectra.sides()) {
            for (Channel channel : channels) {
                channel.path.split();
            }
            spectra.moveTo(spectra.offset(), sides());
        } else if (mendedAge > spectra.offset() || (mendedAge > 0 && mendedAge == spectra.offset() && filled > 0)) {
            spectra.moveTo(spectra.offset(), sides());
        } else if (filled == 0) {
            spectra.advance();
        } else if (spectra.offset() == 0) {
            spectra.renewFirst();
        } else {
            return false;
        }
        return true;
    }

    private int sides() {
        return far.queue.isStereo() ? 2 : 1;
    }

    private void learn(boolean adapts) {
        for (Channel channel : channels) {
            if (adapts && !channel.isMuted()) {
                boolean teaches = channel == channels[0] && channel.gainsByPath();
                channel.path.adapt(spectra, channel.heard, channel.echo, teaches ? distortion : null);
            }
            if (hasPath) {
                channel.path.followDrift();
            }
        }
        delay.expect(expectedAge);
        if (!far.isLongSilent()) {
            followDelay();
        }
        state = delay.state();
        delaySamples = state == EchoState.FOUND ? delay.samples() : DelayEstimator.UNKNOWN;
    }

    private void followDelay() {
        justHeard.clear();
        float heard = 0;
        float predicted = 0;
        float across = 0;
        for (Channel channel : channels) {
            if (!channel.isMuted()) {
                justHeard.add(channel.heard);
                heard += Sums.dot(channel.heard, channel.heard);
                predicted += Sums.dot(channel.echo, channel.echo);
                across += Sums.dot(channel.heard, channel.echo);
            }
        }
        float share = 1f / (layout.step() * channels.length);
        boolean explained = hasPath && channels[0].gainsByPath();
        float left = isAwaited() ? 0 : heard - 2 * across + predicted;
        switch (delay.update(justHeard.transform(), share * heard, share * left, explained)) {
            case ONSET -> startAtOnset();
            case MOVED -> hasPath = false;
            case NOTHING -> {}
        }
        if (delay.lag() != DelayEstimator.UNKNOWN) {
            moveTo(Math.max(0, delay.lag() - 1));
        }
    }

    private void startAtOnset() {
        int arrival = delay.onsetSamples();
        boolean moved = channels[0].path.age() < YOUNG_BLOCKS
                ? Math.abs(arrival / layout.step() - delay.lag()) > 1
                : Math.abs(arrival - delay.samples()) > SAME_SECONDS * layout.sampleRate();
        if (!hasPath || moved || channels[0].isHarmed() || delay.isInDoubt()) {
            delay.adoptOnset();
            hasPath = false;
        }
    }

    /** A delay that creeps moves the path along with it. After a jump, the path is another. */
    private void moveTo(int offset) {
        int change = offset - spectra.offset();
        if (hasPath && change == 0) {
            return;
        }
        boolean creeps = hasPath && Math.abs(change) == 1;
        int sides = creeps ? spectra.sides() : sides();
        for (Channel channel : channels) {
            if (creeps) {
                channel.path.shift(change);
            } else {
                channel.path.start(delay.gain(), sides);
            }
        }
        spectra.moveTo(offset, sides);
        hasPath = true;
    }
}
