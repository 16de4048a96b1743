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
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
        scratch = new Scratch(request.target());
        draft = Output.start(this.request);
    }

    @Override
    public AudioWriter next(PcmFormat format, long frames) throws IOException {
        Spool spool = new Spool(scratch.create(), format);
        spools.add(spool);
        return spool;
    }

    @Override
    public PendingFile finish() throws IOException {
        List<GainSearch> searches = new ArrayList<>();
        for (int n = 0; n < spools.size(); n++) {
            searches.add(new GainSearch(
                    spools.get(n), target, request.isLossy(request.sounds().get(n))));
        }
        for (int drafts = 1; ; drafts++) {
            for (int n = 0; n < spools.size(); n++) {
                searches.get(n)
                        .play(draft.next(spools.get(n).format(), spools.get(n).frames()));
            }
            PendingFile file = draft.finish();
            measure(file.path());
            if (drafts == MAX_DRAFTS || !correct(searches)) {
                reached.forEach(this::warnIfOff);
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
    private boolean correct(List<GainSearch> searches) throws IOException {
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

    private void warnIfOff(Loudness loudness) {
        if (!loudness.isMeasurable()) {
            request.warnings().accept("its sound is too short or too quiet to have a loudness, so it was not raised");
        } else if (Math.abs(loudness.lufs() - target.lufs()) > TOLERANCE_LU
                || loudness.truePeak() > target.truePeak()) {
            request.warnings()
                    .accept(Text.format(
                            "it cannot reach %.1f LUFS with peaks under %.1f dBTP; ask for less",
                            target.lufs(), target.truePeak()));
        }
    }
}
