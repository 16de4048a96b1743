package bnmf.enhancer.method.online;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/**
 * The noise dictionary that is learned from the noisy input (section III-B).
 *
 * <p>The processing thread calls every method and never waits. It owns the learner, the main buffer and the spare basis except while
 * the phase is {@code LEARNING}, when the executor's thread does; the volatile phase hands them back and forth. An
 * update that falls due while the last one still runs is skipped.
 */
public final class OnlineNoise {
    private enum Phase {
        IDLE,
        LEARNING,
        LEARNED
    }

    private final Executor executor;
    private final QuietFrames buffer;
    private final Emphases emphases;
    private final BasisLearner learner;
    private final Runnable update = this::learn;
    private final float[] seedVector = Spectra.create();
    private final float[] seedShape = Spectra.create();

    private volatile Phase phase = Phase.IDLE;
    private Basis present;
    private Basis spare;
    private boolean hasLearned;
    private boolean setAside;
    private boolean updateIsStale;

    /** Creates a dictionary whose updates run on the executor. One that runs them at once gives repeatable results. */
    public OnlineNoise(Kernels kernels, Settings settings, Basis speech, Executor executor) {
        this.executor = executor;
        int vectors = (int) settings.get(Parameter.LEARNER_VECTORS);
        buffer = new QuietFrames(
                (int) settings.get(Parameter.LEARNER_MAIN_FRAMES),
                (int) settings.get(Parameter.LEARNER_LOCAL_FRAMES),
                (int) settings.get(Parameter.LEARNER_CHOSEN_FRAMES));
        emphases = Emphases.of(vectors);
        present = new Basis(kernels, vectors, speech.heardBins());
        spare = new Basis(kernels, vectors, speech.heardBins());
        learner = new BasisLearner(kernels, settings, speech, spare, buffer);
        Arrays.fill(seedShape, settings.get(Parameter.LEARNER_PRIOR_SHAPE));
    }

    /** Returns the basis to use until the next call of {@link #observe}. */
    public Basis basis() {
        return setAside ? spare : present;
    }

    /** Says whether the basis comes from an update yet. Until then it copies the noise floor. */
    public boolean hasLearned() {
        return hasLearned;
    }

    /** Takes in the next frame, starts an update if one is due, and adopts one that has finished. */
    public void observe(float[] magnitudes, float[] floor, float scale) {
        adoptUpdate();
        setAside = false;
        if (!hasLearned) {
            sow(floor, present);
        }
        if (buffer.add(magnitudes) && phase == Phase.IDLE) {
            buffer.keepQuietest();
            learner.load(present, floor, scale);
            updateIsStale = false;
            phase = Phase.LEARNING;
            handOver();
            adoptUpdate();
        }
    }

    /** Instead of {@link #observe}: for this frame the basis copies the floor, and what was learned is left as it is. */
    public void setAside(float[] floor) {
        adoptUpdate();
        // While an update runs there is no basis to spare, and the learned one has to serve a moment longer.
        setAside = hasLearned && phase == Phase.IDLE;
        if (setAside || !hasLearned) {
            sow(floor, basis());
        }
    }

    private void sow(float[] floor, Basis seed) {
        float total = Sums.total(floor);
        for (int i = 0; i < seed.vectors(); i++) {
            emphases.part(i, floor, total, seedVector);
            seed.set(i, seedVector, seedShape);
        }
    }

    /** An executor that is full or shut down costs this update, and no later one. */
    private void handOver() {
        try {
            executor.execute(update);
        } catch (RejectedExecutionException refused) {
            phase = Phase.IDLE;
        }
    }

    /** Forgets the noise. The result of an update that is still running will be dropped. */
    public void reset() {
        buffer.reset();
        hasLearned = false;
        setAside = false;
        updateIsStale = true;
    }

    private void adoptUpdate() {
        if (phase == Phase.LEARNED) {
            if (!updateIsStale) {
                Basis old = present;
                present = spare;
                spare = old;
                hasLearned = true;
            }
            phase = Phase.IDLE;
        }
    }

    /** Runs on the executor. After a fault the present basis stays, and the next update starts afresh. */
    private void learn() {
        Phase outcome = Phase.IDLE;
        try {
            learner.learn(spare);
            outcome = Phase.LEARNED;
        } finally {
            phase = outcome;
        }
    }
}
