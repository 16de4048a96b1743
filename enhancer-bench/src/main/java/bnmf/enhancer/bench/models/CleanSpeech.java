package bnmf.enhancer.bench.models;

import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.config.TextFile;
import bnmf.enhancer.files.Recording;
import java.nio.file.Path;
import java.util.List;

/** The LibriSpeech recordings of the training data that have no audible noise. */
public final class CleanSpeech {
    /** Under this ratio of speech to background, in decibels, a recording is audibly noisy. */
    private static final double CLEAN_DB = 35;

    private CleanSpeech() {}

    /** Reads them at 16 kHz from the folder speech under {@code data}. */
    public static List<float[]> read(Path data) {
        Path folder = data.resolve("speech");
        return TextFile.read(folder.resolve("files.tsv"))
                .lines()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[0].startsWith("librispeech/") && Double.parseDouble(row[3]) >= CLEAN_DB)
                .map(row ->
                        Recording.read(folder.resolve(row[0]), Terminal::warn).atModelRate())
                .toList();
    }
}
