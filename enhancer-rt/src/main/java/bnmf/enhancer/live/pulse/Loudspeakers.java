package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What plays where at one moment, which tells the output whose echo a call would hear. */
final class Loudspeakers {
    private final List<ServerDevice> sinks;
    private final List<ListedStream> players;
    private final Set<String> callers;

    /** The callers are the processes that record the virtual microphone. */
    Loudspeakers(List<ServerDevice> sinks, List<ListedStream> players, Set<String> callers) {
        this.sinks = sinks.stream()
                .filter(sink -> !sink.name().equals(LoopbackFeed.SINK))
                .toList();
        this.players = players;
        this.callers = callers;
    }

    static Loudspeakers of(Connection connection) throws IOException {
        int microphone = ServerDevice.named(connection, Direction.INPUT, VirtualMicrophone.SOURCE)
                .map(ServerDevice::index)
                .orElse(Request.UNSET);
        Set<String> callers = ListedStream.list(connection, Direction.INPUT).stream()
                .filter(stream -> stream.device() == microphone)
                .map(ListedStream::process)
                .filter(process -> !process.isEmpty() && !process.equals(Connection.PROCESS))
                .collect(Collectors.toSet());
        return new Loudspeakers(
                ServerDevice.list(connection, Direction.OUTPUT),
                ListedStream.list(connection, Direction.OUTPUT),
                callers);
    }

    boolean has(String name) {
        return named(name).isPresent();
    }

    /**
     * Returns the output to listen to. It is where the call's own program plays, or else where the virtual speaker does, or
     * else the default or a card that plays. A sink with no card may be the way into a microphone, so it needs a better reason.
     * Among equals, and while nothing plays, the present one stays: a change costs the canceller what it has learned.
     *
     * @param present the one that is listened to, or an empty name
     */
    Optional<ServerDevice> choose(String defaultName, String present) {
        List<ServerDevice> playing = playedBy(players.stream());
        List<List<ServerDevice>> ranks = List.of(
                playedBy(players.stream().filter(player -> callers.contains(player.process()))),
                playing.stream().filter(Loudspeakers::isVirtual).toList(),
                playing.stream()
                        .filter(sink -> sink.name().equals(defaultName) || sink.card() != Request.UNSET)
                        .toList(),
                named(present).stream().toList(),
                named(defaultName).stream().toList());
        List<ServerDevice> best = ranks.stream().filter(rank -> !rank.isEmpty()).findFirst().orElse(List.of()).stream()
                .map(sink -> isVirtual(sink) ? behind().or(() -> named(present)).orElse(sink) : sink)
                .toList();
        return Stream.of(present, defaultName)
                .flatMap(name -> best.stream().filter(sink -> sink.name().equals(name)))
                .findFirst()
                .or(() -> best.stream().findFirst());
    }

    private List<ServerDevice> playedBy(Stream<ListedStream> streams) {
        Set<Integer> indexes = streams.filter(stream -> !stream.paused())
                .map(ListedStream::device)
                .collect(Collectors.toSet());
        return sinks.stream().filter(sink -> indexes.contains(sink.index())).toList();
    }

    /** The virtual speaker makes no sound, and changes what it is given. While it rests, nothing is behind it. */
    private Optional<ServerDevice> behind() {
        return playedBy(players.stream().filter(player -> player.linkGroup().equals(VirtualSpeaker.SINK))).stream()
                .findFirst();
    }

    private Optional<ServerDevice> named(String name) {
        return sinks.stream().filter(sink -> sink.name().equals(name)).findFirst();
    }

    private static boolean isVirtual(ServerDevice sink) {
        return sink.name().equals(VirtualSpeaker.SINK);
    }
}
