package bnmf.enhancer.echo;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * The stage before the STFT that subtracts the loudspeaker's echo, as far as that is linear. It learns in blocks of 16 ms,
 * and predicts each hop as it comes, so it adds no delay.
 */
public final class EchoCanceller implements Stage {
    /** A far end that has kept ahead for so many blocks is not merely early with a large block. */
    private static final int BLOCKS_AHEAD = 64;

    /** Only a path that takes the power down to this share is surely the right one. */
    private static final float USEFUL = 0.8f;

    /** No microphone that hears an echo gives zeros for this long. */
    private static final double MUTED_SECONDS = 0.002;

    private static final float LEVEL_KEPT = 0.99f;
    private static final float HARM_KEPT = 0.8f;
    private static final float LEAST_POWER = 1e-14f;

    final FarEndHistory far;
    final FarEndSpectra spectra;

    /** The spectrum of the newest block of the far end that is complete. */
    final CoarseSpectrum justPlayed;

    final DelayEstimator delay = new DelayEstimator();
    final Channel[] channels;

    private final FrameLayout layout;
    private final FarEndQueue queue;
    private final Distortion distortion = new Distortion();
    private final CoarseSpectrum justHeard;
    private final RealFft fft;
    private int filled;
    private boolean hasPath;
    private boolean skipsDelay;
    private int leastBacklog;
    private int watchedBlocks;
    private float heardPower;
    private float playedPower;

    /** The same for each lag. Before an echo has been found, the one above is of lags that were only guessed. */
    private final float[] playedPowers = new float[DelayEstimator.LAGS];

    private volatile int delaySamples = DelayEstimator.UNKNOWN;

    /** One microphone. */
    final class Channel {
        final EchoPath path = new EchoPath(layout, fft);

        /** The newest 32 ms of the echo that was predicted, and of what is left without it. */
        final float[] echoFrame = new float[layout.frameSize()];

        final float[] errorFrame = new float[layout.frameSize()];

        private final float[] heard = new float[layout.step()];
        private final float[] echo = new float[layout.step()];

        /** The recent power of the microphone, and of that less the prediction. */
        float before;

        float after;

        /** The share of the prediction that is subtracted. One that makes the sound louder is faded out. */
        private float trust;

        /** The zeros with which the microphone's signal ends. */
        private int mutedSamples;

        private void cancel(float[] frame) {
            int hop = layout.hop();
            int start = frame.length - hop;
            System.arraycopy(frame, start, heard, filled, hop);
            System.arraycopy(echoFrame, hop, echoFrame, 0, start);
            System.arraycopy(errorFrame, hop, errorFrame, 0, start);
            int end = filled + hop;
            while (end > filled && heard[end - 1] == 0) {
                end--;
            }
            mutedSamples = filled + hop - end + (end == filled ? Math.min(mutedSamples, heard.length) : 0);
            if (isMuted()) {
                Arrays.fill(echo, end, filled + hop, 0f);
            }
            float heardEnergy = LEAST_POWER;
            float leftEnergy = LEAST_POWER;
            for (int n = filled; n < filled + hop; n++) {
                heardEnergy += heard[n] * heard[n];
                leftEnergy += (heard[n] - echo[n]) * (heard[n] - echo[n]);
            }
            before = HARM_KEPT * before + heardEnergy;
            after = HARM_KEPT * after + leftEnergy;
            float change = (Math.max(0, Math.min(1, 3 - 2 * after / before)) - trust) / hop;
            for (int n = 0; n < hop; n++) {
                echoFrame[start + n] = echo[filled + n];
                errorFrame[start + n] = heard[filled + n] - (trust + (n + 1) * change) * echo[filled + n];
            }
            trust += hop * change;
        }

        private boolean gainsByPath() {
            return after < USEFUL * before;
        }

        /** A muted microphone hears no echo, so subtracting one would put the far end into the output. */
        private boolean isMuted() {
            return mutedSamples >= MUTED_SECONDS * layout.sampleRate();
        }

        private void reset() {
            Arrays.fill(echoFrame, 0f);
            Arrays.fill(errorFrame, 0f);
            path.start(0);
            before = 0;
            after = 0;
            trust = 0;
            mutedSamples = 0;
        }
    }

    public EchoCanceller(FrameLayout layout, int microphones) {
        this.layout = layout;
        queue = new FarEndQueue(layout.sampleRate());
        far = new FarEndHistory(layout);
        fft = new RealFft(layout.fftSize());
        spectra = new FarEndSpectra(layout, far, distortion, fft);
        justPlayed = new CoarseSpectrum(layout);
        justHeard = new CoarseSpectrum(layout);
        channels = new Channel[microphones];
        Arrays.setAll(channels, channel -> new Channel());
    }

    /** Returns where the far end is to be written. */
    public FarEndQueue farEnd() {
        return queue;
    }

    /** Returns by how many samples the echo follows the far end as it was written, or -1. Any thread may call it. */
    public int delaySamples() {
        return delaySamples;
    }

    @Override
    public String name() {
        return "echo canceller";
    }

    @Override
    public void process(Frame frame) {
        if (filled == 0) {
            catchUp();
        }
        boolean completes = filled + layout.hop() == layout.step();
        far.take(queue, layout.hop());
        boolean runs = hasPath && !far.isSilent();
        boolean predicts = runs && (filled == 0 || spectra.offset() == 0);
        if (predicts && filled == 0) {
            spectra.advance();
        } else if (predicts) {
            spectra.renewFirst();
        }
        for (int c = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            if (predicts) {
                channel.path.predict(spectra, channel.echo);
            } else if (!runs) {
                Arrays.fill(channel.echo, 0f);
            }
            channel.cancel(frame.input[c]);
            frame.input[c] = channel.errorFrame;
        }
        filled = completes ? 0 : filled + layout.hop();
        if (completes) {
            learn(runs);
        }
    }

    @Override
    public void reset() {
        far.reset();
        justPlayed.clear();
        distortion.reset();
        delay.reset();
        for (Channel channel : channels) {
            channel.reset();
        }
        filled = 0;
        hasPath = false;
        skipsDelay = false;
        delaySamples = DelayEstimator.UNKNOWN;
        watchedBlocks = 0;
        heardPower = 0;
        playedPower = 0;
        Arrays.fill(playedPowers, 0f);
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

    /** Returns the microphone's power over the far end's, while that sounds: the most that the echo path's gain can be. */
    float gainBound() {
        return (heardPower + LEAST_POWER) / (playedPower + LEAST_POWER);
    }

    private void learn(boolean adapts) {
        tellDelayOfFarEnd();
        boolean hears = false;
        for (Channel channel : channels) {
            hears |= !channel.isMuted();
            if (adapts && !channel.isMuted()) {
                boolean teaches = channel == channels[0] && channel.gainsByPath();
                channel.path.adapt(spectra, channel.heard, channel.echo, teaches ? distortion : null);
            }
            if (hasPath) {
                channel.path.followDrift();
            }
        }
        // While the path is of use, the delay can only have crept, and every other block tells enough of that.
        skipsDelay = !skipsDelay && hasPath && channels[0].gainsByPath();
        if (hears && !far.isSilent() && !skipsDelay) {
            listenForDelay();
        }
        if (delay.lag() != DelayEstimator.UNKNOWN) {
            moveTo(Math.max(0, delay.lag() - 1));
            delaySamples = spectra.offset() * layout.step() + channels[0].path.strongestTap();
        }
    }

    private void tellDelayOfFarEnd() {
        justPlayed.advance();
        justPlayed.add(far.newest());
        delay.addFarEnd(justPlayed.transform());
    }

    private void listenForDelay() {
        justHeard.clear();
        float power = 0;
        for (Channel channel : channels) {
            justHeard.add(channel.heard);
            power += Sums.dot(channel.heard, channel.heard);
        }
        heardPower = LEVEL_KEPT * heardPower + power / (layout.step() * channels.length) + LEAST_POWER;
        playedPower = LEVEL_KEPT * playedPower + far.power(delay.guess()) + LEAST_POWER + 0.05f * far.power(0);
        for (int lag = 0; lag < playedPowers.length; lag++) {
            playedPowers[lag] = LEVEL_KEPT * playedPowers[lag] + far.power(lag) + LEAST_POWER;
        }
        delay.addMicrophone(far, justHeard.transform());
    }

    /** A delay that creeps moves the path along with it. After a jump, the path is another. */
    private void moveTo(int offset) {
        int change = offset - spectra.offset();
        if (hasPath && change == 0) {
            return;
        }
        for (Channel channel : channels) {
            if (hasPath && Math.abs(change) == 1) {
                channel.path.shift(change);
            } else {
                channel.path.start(heardPower / playedPowers[delay.lag()]);
            }
        }
        spectra.moveTo(offset);
        hasPath = true;
    }

    /**
     * A far end that began before the microphone, was held up, or has the faster clock, piles up in the queue, until its echo
     * would come before it does. So what always waits there is taken into the history, as far as the echo stays within that.
     */
    private void catchUp() {
        leastBacklog = watchedBlocks == 0 ? queue.backlog() : Math.min(leastBacklog, queue.backlog());
        if (++watchedBlocks < BLOCKS_AHEAD) {
            return;
        }
        watchedBlocks = 0;
        for (int spare = leastBacklog / layout.step() - 1;
                spare > 0 && delay.lag() < DelayEstimator.LAGS - 2;
                spare--) {
            far.take(queue, layout.step());
            tellDelayOfFarEnd();
            delay.slip();
            spectra.slip();
        }
    }
}
