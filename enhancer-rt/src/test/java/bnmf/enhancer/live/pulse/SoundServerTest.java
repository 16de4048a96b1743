package bnmf.enhancer.live.pulse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Programs;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the virtual devices of a real server cannot show, against a mock: sockets, Bluetooth, newer versions, and garbled answers. */
@DisabledOnOs(OS.WINDOWS)
class SoundServerTest {
    private static final byte[] FORMAT = {'a', 3, 1, 0, 0, (byte) 0xbb, (byte) 0x80};
    private static final byte[] MONO = {'m', 1, 0};

    private final CompletableFuture<SocketChannel> subscriber = new CompletableFuture<>();
    private final List<String> loaded = new CopyOnWriteArrayList<>();
    private volatile String name = "card";
    private volatile int index;
    private volatile String bus = "usb";
    private volatile String monitored = "";
    private volatile String port = "analog-output-headphones";
    private volatile UnaryOperator<byte[]> damage = UnaryOperator.identity();
    private ServerSocketChannel listener;
    private SoundServer server;

    @BeforeEach
    void listen(@TempDir Path folder) throws IOException {
        listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(folder.resolve("native")));
        server = new SoundServer(Map.of("PULSE_SERVER", "unix:" + folder.resolve("native")));
        new Thread(this::serve).start();
    }

    @AfterEach
    void stop() throws IOException {
        listener.close();
    }

    @Test
    void pullingThePlugOfTheHeadphonesEndsTheStream() throws Exception {
        Endpoint card = server.endpoints(Direction.OUTPUT).get(0);
        assertThat(card).isEqualTo(new Endpoint("card", "Écouteurs", "card", "card 7", "", true));
        Speaker speaker = server.openSpeaker(card, 48_000, 16, 24).stream();
        SocketChannel events = subscriber.get();
        assertThat(speaker.write(new float[1], 1)).isTrue();

        port = "analog-output-speaker";
        send(events, values(66, -1, 0x10, 0));

        Programs.await("the stream has ended", () -> !speaker.write(new float[1], 1));
    }

    /** PipeWire sends this protocol no word of either. The numbers are those of a sink and of a stream that are gone. */
    @ParameterizedTest
    @CsvSource({"0x20, 0, 1", "0x22, 41, 0"})
    void aStreamEndsWhenItsDeviceIsReplacedOrItIsKilled(int news, int subject, int indexThen) throws Exception {
        Speaker speaker = server.openSpeaker(server.endpoints(Direction.OUTPUT).get(0), 48_000, 16, 24).stream();
        SocketChannel events = subscriber.get();
        assertThat(speaker.write(new float[1], 1)).isTrue();

        index = indexThen;
        send(events, values(66, -1, news, subject));

        Programs.await("the stream has ended", () -> !speaker.write(new float[1], 1));
    }

    @ParameterizedTest
    @CsvSource({
        "bluez_output.00:1B:66:0A:0B:0C, headset-hf-output, bluez_output.00:1B:66:0A:0B:0C, '', ''",
        "bluez_output.00_1B_66_0A_0B_0C.0, headset-hf-output, bluez_output.00_1B_66_0A_0B_0C.1, headset-output, ''",
        "bluez_sink.00_1B_66_0A_0B_0C.a2dp_sink, headset-output, bluez_sink.00_1B_66_0A_0B_0C.handsfree_head_unit, '', a2dp"
    })
    void aBluetoothHeadsetIsTheSameInAnyProfile(
            String first, String firstPort, String then, String portThen, String typed) {
        Chooser chooser = new Chooser(new DeviceChoice("", typed, 0, 0, false), List.of(server));
        name = first;
        port = firstPort;
        chooser.open(16, 24).speaker().close();

        name = "bluez_sink.00_1B_66_FF_FF_FF.hsp";
        assertThatThrownBy(() -> chooser.open(16, 24)).hasMessageContaining("is gone");
        name = then;
        port = portThen;

        Speaker speaker = chooser.open(16, 24).speaker();
        assertThat(speaker.write(new float[1], 1)).isTrue();
        speaker.close();
    }

    @Test
    void pipeWireIsGivenNoArgumentThatItsNextVersionRefuses() {
        VirtualSpeaker speaker = new VirtualSpeaker(server, DeviceChoice.DEFAULT);

        assertThatThrownBy(() -> speaker.open(16, 24)).hasMessageContaining("a module failed to load");

        assertThat(loaded)
                .singleElement()
                .asString()
                .contains("module-null-sink")
                .doesNotContain("norewinds");
    }

    @Test
    void theVirtualDevicesHeedHeadset() {
        DeviceChoice headset = new DeviceChoice("", "", 0, 0, true);
        try (VirtualDevice microphone = new VirtualMicrophone(server, headset);
                VirtualDevice speaker = new VirtualSpeaker(server, headset)) {
            microphone.checkPresent();
            speaker.checkPresent();
        }

        bus = "pci";

        assertThatThrownBy(new VirtualMicrophone(server, headset)::checkPresent).hasMessageContaining("no USB headset");
        assertThatThrownBy(new VirtualSpeaker(server, headset)::checkPresent).hasMessageContaining("no USB headset");
    }

    /** A Bluetooth headset that only plays has no microphone, and its monitor bears its name. */
    @Test
    void aPartOfItsOutputsNameDoesNotNameAMonitor() {
        monitored = "card";

        assertThatThrownBy(() -> checkMicrophone("")).hasMessageContaining("taken only by name");
        assertThatThrownBy(() -> checkMicrophone("écout")).hasMessageContaining("no input device matches");
        checkMicrophone("microphone");
    }

    @Test
    void aGarbledListIsADeviceErrorAndNothingWorse() {
        Random random = new Random(14);
        damage = list -> Arrays.copyOf(list, 11 + random.nextInt(list.length - 11));
        for (int run = 0; run < 50; run++) {
            assertThatThrownBy(() -> server.endpoints(Direction.OUTPUT))
                    .isInstanceOf(DeviceError.class)
                    .hasMessageContaining("cannot be read");
        }
    }

    @Test
    void withNoServerThereAreNoDevices(@TempDir Path folder) throws IOException {
        Path stale = folder.resolve("stale");
        try (ServerSocketChannel gone = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            gone.bind(UnixDomainSocketAddress.of(stale));
        }
        SoundServer absent = new SoundServer(Map.of("PULSE_SERVER", "unix:" + stale));

        assertThat(absent.endpoints(Direction.INPUT)).isEmpty();
    }

    private void checkMicrophone(String typed) {
        try (VirtualDevice microphone = new VirtualMicrophone(server, new DeviceChoice(typed, "", 0, 0, false))) {
            microphone.checkPresent();
        }
    }

    private void serve() {
        try (SocketChannel client = listener.accept()) {
            new Thread(this::serve).start();
            while (true) {
                ByteBuffer header = receive(client, 20);
                ByteBuffer body = receive(client, header.getInt(0));
                if (header.getInt(4) == -1) {
                    if (body.getInt(1) == 51) {
                        loaded.add(new String(body.array(), UTF_8));
                    }
                    send(client, answer(body.getInt(1)));
                    if (body.getInt(1) == 35) {
                        subscriber.complete(client);
                    }
                }
            }
        } catch (IOException hungUp) {
            // The test is done with this connection.
        }
    }

    private byte[] answer(int command) {
        return switch (command) {
            case 20 -> values(2, 0, "PulseAudio (on PipeWire 1.7)", "1", "user", "host", FORMAT, name, "none");
            case 22 -> damage.apply(device(name, port, name + ".monitor"));
            case 24 -> device("microphone", "", monitored);
            case 3 -> values(2, 0, 0, 41, 0, 0, 0, 0, 0, FORMAT, MONO, index);
            case 5 -> values(2, 0, 0, 41, 0, 0, FORMAT, MONO, index);
            case 28, 30, 32 -> values(2, 0);
            case 51 -> values(0, 0, 14);
            default -> values(2, 0, 0, 41);
        };
    }

    private byte[] device(String called, String activePort, String monitor) {
        byte[] micros = {'U', 0, 0, 0, 0, 0, 0, 0, 0};
        byte[] properties = values(4, new byte[] {'x', 0, 0, 0, 4}, (bus + "\0N").getBytes(UTF_8));
        return values(
                values(2, 0, index, called, "Écouteurs", FORMAT, MONO, 5),
                values(new byte[] {'v', 1, 0, 1, 0, 0, '0'}, 0, monitor, micros, "driver", 0),
                values(new byte[] {'P'}, "device.bus", properties, micros, new byte[] {'V', 0, 1, 0, 0}),
                values(0, 65_537, 7, 2, "analog-output-speaker", "Speakers", 1),
                values("analog-output-headphones", "Headphones", 2, activePort));
    }

    private static byte[] values(Object... values) {
        ByteBuffer bytes = ByteBuffer.allocate(1000);
        for (Object value : values) {
            if (value instanceof Integer number) {
                bytes.put((byte) 'L').putInt(number);
            } else {
                bytes.put(value instanceof byte[] raw ? raw : ("t" + value + "\0").getBytes(UTF_8));
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static void send(SocketChannel client, byte[] body) throws IOException {
        client.write(ByteBuffer.allocate(20 + body.length)
                .putInt(0, body.length)
                .putInt(4, -1)
                .put(20, body));
    }

    private static ByteBuffer receive(SocketChannel client, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (client.read(bytes) < 0) {
                throw new IOException("the end");
            }
        }
        return bytes;
    }
}
