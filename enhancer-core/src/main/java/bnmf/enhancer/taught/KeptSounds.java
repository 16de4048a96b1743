package bnmf.enhancer.taught;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;
import static java.util.stream.Collectors.toList;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Partials;
import bnmf.enhancer.method.Separation;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stage that lets taught sounds through, whatever the refiner says. It looks for them among the tones that are about to be
 * removed, and among those that hold stiller than a voice can. In the bins of one that is likely, all passes that stands over the
 * steady noise.
 */
public final class KeptSounds implements Stage {
    /** A bin stays open for so many steps after its tone was last seen, which bridges a word on top of it. */
    static final float OPEN = 10;

    /** A tone with a greater gain is being kept as speech. */
    private static final float SPEECH_GAIN = 0.6f;

    private static final int STILL_FRAMES = 3;

    /** Steady noise seldom stands this far over its floor. */
    private static final float NOISE_MARGIN = 2.2f;

    /** What is kept beside the sound counts as speech in full until it is 20 dB weaker. */
    private static final float UNDER_SOUND = 0.05f;

    private final KeptSound[] sounds;
    private final List<String> names;
    private final Partials partials = new Partials();
    private final Separation separation = new Separation();
    private final float[] map = Spectra.create();
    private final float[] openness = Spectra.create();
    private final float[] lastMagnitudes = Spectra.create();
    private final float[] lastShares = Spectra.create();
    private final Partials.Choice choice;
    private boolean isOpen;

    public KeptSounds(Kernels kernels, List<SourceModel> models, Frame frame) {
        sounds = models.stream().map(model -> new KeptSound(kernels, model)).toArray(KeptSound[]::new);
        names = List.copyOf(models.stream().map(SourceModel::name).collect(toList()));
        choice = (bin, still) ->
                frame.gains.bins()[bin] < SPEECH_GAIN || still >= STILL_FRAMES || (openness[bin] > 0 && still > 0);
    }

    public List<String> names() {
        return names;
    }

    /** Says whether the sound in this place among the {@link #names} is sounding, or has been in the last 1.5 s. */
    public boolean hears(int sound) {
        return sounds[sound].isHeard();
    }

    /** Returns the names of all that it {@link #hears}. It allocates. */
    public List<String> heard() {
        return IntStream.range(0, sounds.length)
                .filter(this::hears)
                .mapToObj(names::get)
                .collect(toList());
    }

    @Override
    public String name() {
        return "kept sounds";
    }

    @Override
    public void process(Frame frame) {
        float[] magnitudes = frame.spectra.magnitudes().bins();
        if (frame.phase() == 0 || !frame.isAudible()) {
            listen(magnitudes, frame.noiseFloor);
        }
        frame.keepsSound = isOpen;
        if (isOpen) {
            share(magnitudes, frame.noiseFloor, frame.keptShares);
            pass(frame, magnitudes);
        }
        if (frame.layout.framesAhead() > 0) {
            Spectra.copy(magnitudes, lastMagnitudes);
        }
    }

    @Override
    public void reset() {
        partials.reset();
        Arrays.fill(openness, 0f);
        Arrays.fill(lastMagnitudes, 0f);
        isOpen = false;
        for (KeptSound sound : sounds) {
            sound.reset();
        }
    }

    private void listen(float[] magnitudes, float[] floor) {
        partials.find(magnitudes, floor);
        partials.draw(choice, map);
        for (int k = 0; k < PADDED_BINS && isOpen; k++) {
            openness[k] = Math.max(0, openness[k] - 1);
        }
        for (KeptSound sound : sounds) {
            sound.update(partials, map, magnitudes, separation, openness);
        }
        isOpen = Sums.total(openness) > 0;
    }

    private void share(float[] magnitudes, float[] floor, float[] shares) {
        for (int k = 0; k < PADDED_BINS; k++) {
            float noise = NOISE_MARGIN * floor[k] / (magnitudes[k] + TINY);
            shares[k] = Math.min(1, openness[k]) * Math.max(0, 1 - noise * noise);
        }
    }

    /** The refiner may have kept the sound as speech, so only the rest of what it keeps counts as that. */
    private void pass(Frame frame, float[] magnitudes) {
        float[] gains = frame.gains.bins();
        float kept = TINY * TINY;
        float speech = 0;
        for (int k = 0; k < PADDED_BINS; k++) {
            float power = gains[k] * magnitudes[k] * gains[k] * magnitudes[k];
            kept += power + UNDER_SOUND * frame.keptShares[k] * magnitudes[k] * magnitudes[k];
            speech += openness[k] > 0 ? 0 : power;
            gains[k] += frame.keptShares[k] * (1 - gains[k]);
        }
        frame.speechProbability *= Math.min(1, 5 * speech / kept);
        Filter filter = frame.filter;
        if (filter != null) {
            boolean isForLast = frame.layout.framesAhead() > 0;
            if (isForLast) {
                share(lastMagnitudes, frame.noiseFloor, lastShares);
            }
            filter.spare(isForLast ? lastShares : frame.keptShares);
        }
    }
}
