package bnmf.enhancer.files.format.vorbis;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Sound;
import bnmf.enhancer.Studio;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.Input;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VorbisReaderTest {
    /** sox decodes with libvorbis, to 16 bits. */
    private static final String REFERENCE = "sox in.ogg -t f32 -";

    private static final float ROUNDING = 2e-5f;

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) {
        studio = new Studio(folder, "sox");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-q:a -1", "-q:a 10", "-ar 8000 -ac 1", "-c:a vorbis -strict -2", "-t 0.01"})
    void decodesWhatLibvorbisDecodes(String options) throws IOException {
        Sound.of(encode(options)).is(studio.floats(REFERENCE), ROUNDING);
    }

    @Test
    void surroundComesInTheOrderOfWav() throws IOException {
        Sound sound = Sound.of(encode("-af 'pan=5.1|FL=c0|FR=c1|FC=0.5*c0|LFE=0.3*c1|BL=0.2*c0|BR=0.7*c1'"));

        sound.is(studio.floats(REFERENCE + " remix 1 3 2 6 4 5"), ROUNDING);
        assertThat(sound.format().speakers()).isEqualTo(0x3f);
    }

    @Test
    void theSecondOfAChainSurvivesACutInTheFirst() throws IOException {
        byte[] ogg = encode("-page_duration 50000");
        float[] whole = studio.floats(REFERENCE);

        Sound sound = Sound.of(Studio.join(Arrays.copyOf(ogg, ogg.length - 3000), ogg));

        sound.endsAs(whole, whole.length, ROUNDING);
        assertThat(sound.samples().length).isBetween(whole.length * 3 / 2, 2 * whole.length);
        assertThat(sound.damage().orElseThrow()).contains("cut short");
        Sound.of(Studio.join(ogg, ogg)).is(studio.floats(REFERENCE + ";" + REFERENCE), ROUNDING);
    }

    @Test
    void whatFollowsADamagedPageKeepsItsTime() throws IOException {
        byte[] ogg = encode("-page_duration 50000");
        float[] whole = studio.floats(REFERENCE);
        ogg[ogg.length * 2 / 3] ^= 1;

        Sound sound = Sound.of(ogg);

        assertThat(sound.samples()).hasSameSizeAs(whole);
        sound.endsAs(whole, 10_000, ROUNDING);
        assertThat(sound.damage().orElseThrow()).contains("damaged pages");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFalseLengthInTheCommentsCostsOnlyThem(boolean isCount) throws IOException {
        ByteBuffer ogg = ByteBuffer.wrap(encode("")).order(ByteOrder.LITTLE_ENDIAN);
        int vendor = Studio.indexOf(ogg.array(), "\3vorbis") + 7;
        ogg.putInt(isCount ? vendor + 4 + ogg.getInt(vendor) : vendor, 0x3fffffff);

        Input input = AudioFiles.recognise(new ByteArrayInputStream(Studio.mendPages(ogg.array())));

        assertThat(input.tags().losses()).singleElement().asString().contains("tags are damaged");
        Sound.of(input.open(0)).is(studio.floats(REFERENCE), ROUNDING);
    }

    private byte[] encode(String options) throws IOException {
        studio.run("ff " + Studio.MUSIC + " -c:a libvorbis " + options + " in.ogg");
        return studio.bytes("in.ogg");
    }
}
