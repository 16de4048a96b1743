package bnmf.enhancer.files.export;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.files.loudness.LoudnessMeter;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An output whose sounds each get a loudness and stay under a true peak. They wait in scratch files until all is heard. Then
 * the file is written and read back, and written again if its codec has taken a sound off the target.
 */
public final class NormalisedOutput implements Output {
    private static final int MAX_DRAFTS = 5;

    /** What EBU R 128 allows. */
    private static final double TOLERANCE_LU = 0.5;

    private static final int BLOCK_FRAMES = 2048;

    private final Request request;
    private final Loudness target;
    private final Scratch scratch;
    private final List<Spool> spools = new ArrayList<>();
    private final List<Loudness> reached = new ArrayList<>();
    private final List<GainSearch> searches = new ArrayList<>();

    /** The places of the sounds that are not raised. */
    private final BitSet onlyNoise = new BitSet();

    private Output draft;

    /** Starts a first draft, so that whatever stands in its way is found now. */
    public NormalisedOutput(Request request, Loudness target) throws IOException {
        Set<String> said = new HashSet<>();
        this.request = request.warning(warning -> {
            if (said.add(warning)) {
                request.warnings().accept(warning);
            }
        });
        this.target = target;
        scratch = new Scratch(request);
        draft = Output.start(this.request);
    }

    @Override
    public AudioWriter next(PcmFormat format, long frames) throws IOException {
        Spool spool = new Spool(scratch.create(), format);
        spools.add(spool);
        return spool;
    }

    /** Keeps one of its sounds, counted from 0, from being made louder: it holds only what is left of a noise. */
    public void doNotRaise(int place) {
        onlyNoise.set(place);
    }

    /** Starts an output whose sounds get the gains that these get. It must be finished after this one. */
    public Output follower(Request other) throws IOException {
        return new ScaledOutput(other, place -> searches.get(place).gain());
    }

    @Override
    public PendingFile finish() throws IOException {
        for (int n = 0; n < spools.size(); n++) {
            searches.add(new GainSearch(
                    spools.get(n), target, request.isLossy(request.sounds().get(n)), !onlyNoise.get(n)));
        }
        for (int drafts = 1; ; drafts++) {
            for (int n = 0; n < spools.size(); n++) {
                searches.get(n)
                        .play(draft.next(spools.get(n).format(), spools.get(n).frames()));
            }
            PendingFile file = draft.finish();
            measure(file.path());
            if (drafts == MAX_DRAFTS || !correct()) {
                IntStream.range(0, reached.size()).forEach(this::warnIfOff);
                return file;
            }
            draft.close();
            draft = Output.start(request);
        }
    }

    /** Returns what the finished file reads, for each sound that was cleaned. */
    public List<Loudness> reached() {
        return List.copyOf(reached);
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            draft.close();
        }
    }

    /** Says whether any sound needed it. */
    private boolean correct() throws IOException {
        boolean corrected = false;
        for (int n = 0; n < searches.size(); n++) {
            if (!searches.get(n).accepts(reached.get(n))) {
                searches.get(n).correct(reached.get(n));
                corrected = true;
            }
        }
        return corrected;
    }

    private void measure(Path file) throws IOException {
        reached.clear();
        if (spools.stream().allMatch(spool -> spool.frames() == 0)) {
            spools.forEach(empty -> reached.add(empty.loudness()));
            return;
        }
        try (Input written = AudioFiles.recognise(file)) {
            for (int sound : request.sounds()) {
                try (AudioReader reader = written.open(request.placeOf(sound))) {
                    LoudnessMeter meter = new LoudnessMeter(reader.format());
                    float[] block = new float[BLOCK_FRAMES * reader.format().channels()];
                    for (int frames = reader.read(block); frames > 0; frames = reader.read(block)) {
                        meter.add(block, 0, frames);
                    }
                    reached.add(meter.finish());
                }
            }
        }
    }

    private void warnIfOff(int place) {
        Loudness loudness = reached.get(place);
        if (!loudness.isMeasurable()) {
            request.warnings().accept("its sound is too short or too quiet to have a loudness, so it was not raised");
        } else if (onlyNoise.get(place) && loudness.lufs() < target.lufs() - TOLERANCE_LU) {
            request.warnings().accept("no speech was found, so what is left of the noise was not raised");
        } else if (Math.abs(loudness.lufs() - target.lufs()) > TOLERANCE_LU
                || loudness.truePeak() > target.truePeak()) {
            request.warnings()
                    .accept(Text.format(
                            "it cannot reach %.1f LUFS with peaks under %.1f dBTP; ask for less",
                            target.lufs(), target.truePeak()));
        }
    }
}
