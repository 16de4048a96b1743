package bnmf.enhancer.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Studio;
import bnmf.enhancer.files.format.flac.FlacWriter;
import bnmf.enhancer.files.format.iff.AiffWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every parser, on files with bytes changed, lost or repeated. {@code -Dmutations=N} sets the cases for each kind. */
@Isolated("it listens to standard output and error")
class MutationTest {
    private static final int CASES = Integer.getInteger("mutations", 150);

    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeSeeds() throws IOException {
        studio = new Studio(folder, "lame");
        studio.run("""
                printf ';FFMETADATA1\\ntitle=Café\\ncomment=c\\nx=y\\n[CHAPTER]\\nTIMEBASE=1/10\\nSTART=0\\nEND=1\\ntitle=One\\n' >tags
                ff %s -f lavfi -i color=s=2x2:d=0.1 -t 0.15 -ar 16000 s.wav -frames:v 1 c.png
                cover='-map 0 -map 2 -c:v copy -disposition:v attached_pic'
                ff -i s.wav -i tags -i c.png -map 0 -map_metadata 1 -t 0.02 -write_bext 1 wav.wav \\
                  -map 0 -t 0.02 -rf64 always -c:a pcm_s24le rf64.wav \\
                  $cover -map_metadata 1 -write_id3v2 1 -ar 8000 -ac 1 -c:a pcm_f32be aiff.aiff \\
                  $cover -map_metadata 1 -frame_size 256 flac.flac \\
                  -map 0 -map_metadata 1 -page_duration 30000 vorbis.ogg \\
                  -map 0 -ac 6 -ar 44100 surround.ogg \\
                  $cover -map_metadata 1 -ar 44100 -id3v2_version 3 mpeg1.mp3 \\
                  $cover -map_metadata 1 mpeg2.mp3 \\
                  -map 0 -page_duration 30000 opus.opus -map 0 aac.m4a
                ff -i s.wav -f lavfi -i color=s=16x16:d=0.2 -c:v mpeg4 -c:a aac video.mkv
                lame --quiet --freeformat -b 50 s.wav free.mp3
                """.formatted(Studio.MUSIC));
        Files.write(
                studio.file("mpeg2.mp3"),
                Studio.join(studio.bytes("mpeg2.mp3"), Studio.ape("Album", "a"), Studio.id3v1("t")));
        studio.pass("flac.flac", "id3.wav");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wav.wav",
                "rf64.wav",
                "id3.wav",
                "aiff.aiff",
                "flac.flac",
                "vorbis.ogg",
                "surround.ogg",
                "mpeg1.mp3",
                "mpeg2.mp3",
                "free.mp3"
            })
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void ourParsersGiveSoundOrAClearError(String name) throws IOException {
        // What the pipe refuses would go to ffmpeg as a file, which takes too long for so many.
        mutate(name, CASES, bytes -> {
            use(AudioFiles.recognise(new ByteArrayInputStream(bytes)));
            return use(AudioFiles.recognise(Files.write(studio.file("mutant"), bytes)));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"opus.opus", "aac.m4a", "video.mkv"})
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void soDoesWhatFfmpegReads(String name) throws IOException {
        mutate(name, 2 + CASES / 200, bytes -> use(AudioFiles.recognise(Files.write(studio.file("mutant"), bytes))));
    }

    private interface Use {
        long samples(byte[] file) throws IOException;
    }

    private static void mutate(String name, int cases, Use use) throws IOException {
        byte[] whole = studio.bytes(name);
        long wholeSamples = use.samples(whole);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream stray = new ByteArrayOutputStream();
        System.setOut(new PrintStream(stray, true, UTF_8));
        System.setErr(System.out);
        int read = 0;
        try {
            for (int seed = 0; seed < cases; seed++) {
                byte[] mutant = mutant(whole, new Random(seed * 0x9e3779b97f4a7c15L));
                long allocated = threads.getCurrentThreadAllocatedBytes();
                try {
                    assertThat(use.samples(mutant))
                            .as("seed " + seed)
                            .isLessThan(2 * wholeSamples + 400L * mutant.length);
                    read++;
                } catch (IOException e) {
                    assertThat(e).as("seed " + seed).hasMessageMatching("[^\\n]{10,}");
                } catch (RuntimeException e) {
                    throw new AssertionError("seed " + seed, e);
                }
                assertThat(threads.getCurrentThreadAllocatedBytes() - allocated)
                        .as("seed " + seed)
                        .isLessThan(48 << 20);
            }
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(stray.toString(UTF_8)).isEmpty();
        assertThat(read).as("mutants that reached the decoder").isGreaterThan(cases / 10);
    }

    private static byte[] mutant(byte[] whole, Random random) {
        byte[] file = whole.clone();
        for (int hits = 1 + random.nextInt(4); hits > 0 && file.length > 4; hits--) {
            // Headers and tags are near the ends.
            int reach = random.nextInt(Math.min(file.length - 4, 64 << random.nextInt(10)));
            int at = random.nextInt(4) == 0 ? file.length - 4 - reach : reach;
            int to = Math.min(file.length, at + 1 + random.nextInt(600));
            switch (random.nextInt(12)) {
                case 0 -> file = Arrays.copyOf(file, at + 1);
                case 1 -> file = Studio.join(Arrays.copyOf(file, at), Arrays.copyOfRange(file, to, file.length));
                case 2 -> file = Studio.join(Arrays.copyOf(file, to), Arrays.copyOfRange(file, at, file.length));
                case 3 -> Arrays.fill(file, at, to, (byte) -random.nextInt(2));
                case 4, 5 ->
                    ByteBuffer.wrap(file)
                            .putInt(
                                    at,
                                    List.of(-1, 0, 0x7fffffff, 0xffffff7f, 0x80000000)
                                            .get(random.nextInt(5)));
                case 6, 7, 8 -> file[at] ^= (byte) (1 << random.nextInt(8));
                default -> file[at] = (byte) random.nextInt();
            }
        }
        return random.nextInt(5) > 0 ? Studio.mendPages(file) : file;
    }

    /** Reads the samples, and writes the tags in every form. */
    private static long use(Input input) throws IOException {
        try (input;
                AudioReader reader = input.open(0);
                PendingFile file = new PendingFile(studio.file("out"))) {
            PcmFormat format = new PcmFormat(8000, 1, Encoding.SIGNED_16);
            WavWriter.toFile(file.channel(), format, 0, input.tags()).finish();
            new AiffWriter(file.channel(), format, input.tags()).finish();
            new FlacWriter(file.channel(), format, input.tags()).finish();
            float[] block = new float[4096];
            long samples = 0;
            for (int frames = reader.read(block); frames > 0; frames = reader.read(block)) {
                samples += (long) frames * reader.format().channels();
            }
            reader.damage().ifPresent(damage -> assertThat(damage).hasLineCount(1));
            return samples;
        }
    }
}
