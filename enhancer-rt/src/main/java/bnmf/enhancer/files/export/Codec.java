package bnmf.enhancer.files.export;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.pcm.PcmFormat;

/** The codecs that ffmpeg encodes for us. */
enum Codec {
    AAC("aac", "aac", 80, 16),
    MP3("mp3", "libmp3lame", 96, 2),
    VORBIS("vorbis", "libvorbis", 80, 64),
    OPUS("opus", "libopus", 48, 64),
    AC3("ac3", "ac3", 96, 6),
    EAC3("eac3", "eac3", 96, 6),
    MP2("mp2", "mp2", 128, 2),
    WMA("wmav2", "wmav2", 80, 2),
    SPEEX("speex", "libspeex", 24, 2),
    FLAC("flac", "flac", 0, 8),
    ALAC("alac", "alac", 0, 8),
    WAVPACK("wavpack", "wavpack", 0, 64),
    TTA("tta", "tta", 0, 16),
    PCM("pcm_", "pcm_s%dle", 0, 64),
    BIG_ENDIAN_PCM("pcm_", "pcm_s%dbe", 0, 64);

    /** What is usual for a channel of full bandwidth, in kb/s; 0 if nothing is lost. */
    final int usualKilobits;

    final int maxChannels;

    private final String probedName;
    private final String encoder;

    Codec(String probedName, String encoder, int usualKilobits, int maxChannels) {
        this.probedName = probedName;
        this.encoder = encoder;
        this.usualKilobits = usualKilobits;
        this.maxChannels = maxChannels;
    }

    boolean isLossless() {
        return usualKilobits == 0;
    }

    /** Says whether it is what ffprobe calls so. */
    boolean is(String name) {
        return name.startsWith(probedName);
    }

    /** Returns its encoder's name, which for PCM tells the depth. */
    String encoder(PcmFormat format) {
        return Text.format(encoder, format.encoding().linear().bits() > 16 ? 24 : 16);
    }
}
