package bnmf.enhancer.live.pulse;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * An output that other programs can choose, which is a sink that plays nowhere, and a real one. It goes when the program
 * ends, so that the server moves a call to where it can still be heard.
 */
public final class VirtualSpeaker extends VirtualDevice {
    static final String SINK = "enhancer_speaker";

    private static final Modules MODULES = new Modules("the virtual speaker", Direction.OUTPUT, SINK, Set.of());
    private static final String MONITOR = SINK + ".monitor";
    private static final Endpoint INPUT = new Endpoint(MONITOR, LABEL, MONITOR, "", SINK, false);

    /** Takes a choice whose input is in stereo, and not otherwise chosen. */
    public VirtualSpeaker(SoundServer server, DeviceChoice choice) {
        super(server, choice, MODULES, "virtual-speaker");
    }

    /** PulseAudio's idle null sink would sleep for 2 s at a time. PipeWire refuses the argument that stops that. */
    @Override
    void make(Connection connection) throws IOException {
        Modules.load(
                connection,
                "module-null-sink",
                "sink_name=" + SINK + " format=float32le channels=2 channel_map=front-left,front-right"
                        + " rate=" + sampleRate()
                        + (SoundServer.isPipeWire(connection) ? "" : " norewinds=1")
                        + " sink_properties=\"device.description=" + LABEL + " " + ServerDevice.LINK_GROUP + "=" + SINK
                        + " " + Modules.MARK + "\"");
        LoggerFactory.getLogger(VirtualSpeaker.class)
                .info("choose the output '{}' in your call or player; it goes when this program ends", LABEL);
    }

    @Override
    Audience serve(Connection connection, ServerDevice sink) {
        return new Audience(sink, Direction.OUTPUT, use -> {});
    }

    @Override
    Opened<Microphone> openInput(double hopMillis) {
        Microphone played = server.openMicrophone(INPUT, choice, hopMillis, Terms.PROMPT);
        return new Opened<>(played, Text.format("'%s' (%d Hz, a virtual speaker)", LABEL, played.sampleRate()));
    }

    @Override
    Opened<Speaker> openOutput(ServerDevice sink, double hopMillis, double jitterBufferMillis) {
        return real.openSpeaker(sampleRate(), hopMillis, jitterBufferMillis);
    }

    @Override
    void leave(Connection connection) throws IOException {
        MODULES.remove(connection);
    }
}
