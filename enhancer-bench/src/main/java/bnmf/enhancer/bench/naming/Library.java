package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.naming.NoiseType.BABBLE;
import static bnmf.enhancer.naming.NoiseType.MACHINES;
import static bnmf.enhancer.naming.NoiseType.OTHER;
import static bnmf.enhancer.naming.NoiseType.TRAFFIC;
import static bnmf.enhancer.naming.NoiseType.WATER;
import static bnmf.enhancer.naming.NoiseType.WIND;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.naming.NoiseType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The recorded noises of the training data by type. The types are model-labelled, from the names of folders and files. */
public final class Library {
    /** The last number of an ESC-50 clip is its class: 15 drops, 18 a flush, 19 thunder, 41 a chainsaw, 43 a horn, 45 a train. */
    private static final List<Rule> RULES = List.of(
            new Rule(BABBLE, "babble", "", "^$"),
            new Rule(TRAFFIC, "traffic", "", "-43$|skid|joined"),
            new Rule(TRAFFIC, "motor", "blanket-train", "^$"),
            new Rule(MACHINES, "motor", "", "-45$|-train$|locomotive|joined"),
            new Rule(MACHINES, "vacuum fan appliance", "", "turbine"),
            new Rule(MACHINES, "tools", "-41$|reclaimer|circular", "^$"),
            new Rule(WATER, "rain stream", "", "-(15|18|19)$|thunder-|flush|drip|boat"),
            new Rule(WIND, "wind", "", "^$"),
            new Rule(OTHER, "alarm animals bell birds clap clicks dishes dog door fire insects", "", "^$"),
            new Rule(OTHER, "keyboard knock music paper ringtone siren smash steps", "", "^$"));

    /** An ESC-50 clip is known by its Freesound number, and any other by its first two words. */
    private static final Pattern ORIGIN = Pattern.compile("esc-\\d-\\d+|[^-]+-[^-]+|.+");

    /** A shorter one would show the period at which it is looped. */
    private static final int SHORTEST = Waves.samples(3.5);

    private Library() {}

    /** The files of some folders whose names match one pattern and not the other are of a type. */
    private record Rule(NoiseType type, String folders, String wanted, String unwanted) {
        List<Path> files(Path noise) {
            Pattern yes = Pattern.compile(wanted);
            Pattern no = Pattern.compile(unwanted);
            return AudioFolder.expand(Arrays.stream(folders.split(" ", -1))
                            .map(noise::resolve)
                            .toList())
                    .stream()
                    .filter(file -> yes.matcher(AudioFolder.stem(file)).find()
                            && !no.matcher(AudioFolder.stem(file)).find())
                    .toList();
        }
    }

    /** Clips that may be of one recording, and so are held out together. */
    public record Source(NoiseType type, String name, List<float[]> clips) {
        double seconds() {
            return clips.stream().mapToInt(clip -> clip.length).sum() / (double) Waves.RATE;
        }
    }

    /** Reads the folder noise-48k of the training data, at 16 kHz. The sources come in the order of their types. */
    public static List<Source> read(Path noise) {
        Map<String, Source> sources = new TreeMap<>();
        for (Rule rule : RULES) {
            List<Path> files = rule.files(noise);
            List<float[]> clips = AllCores.map(
                    files, file -> Recording.read(file, Terminal::warn).atModelRate());
            for (int n = 0; n < files.size(); n++) {
                Matcher origin = ORIGIN.matcher(AudioFolder.stem(files.get(n)));
                if (clips.get(n).length >= SHORTEST && origin.lookingAt()) {
                    sources.computeIfAbsent(
                                    rule.type() + origin.group(),
                                    key -> new Source(rule.type(), origin.group(), new ArrayList<>()))
                            .clips()
                            .add(clips.get(n));
                }
            }
        }
        for (NoiseType type : NoiseType.values()) {
            if (sources.values().stream().noneMatch(source -> source.type() == type)) {
                throw new UserError(noise + ": it has no recording of the type " + type + "; see docs/training.md");
            }
        }
        return List.copyOf(sources.values());
    }
}
