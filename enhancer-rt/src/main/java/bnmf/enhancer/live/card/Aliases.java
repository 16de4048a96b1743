package bnmf.enhancer.live.card;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The first device of Windows and macOS stands for whichever is the default at the moment. A line on it moves from an
 * unplugged headset to the built-in microphone and loudspeakers, which howl. So the real device behind it is put first.
 * Where that cannot be learned, the alias counts as gone while any device that it may have stood for is.
 */
final class Aliases {
    private static final String MACOS = "Default Audio Device";

    private final Function<Direction, Optional<String>> macDefault;
    private final Map<Direction, List<String>> suspects = new EnumMap<>(Direction.class);
    private final Map<Direction, Answer> answers = new EnumMap<>(Direction.class);

    /** Asking macOS is slow, so it is asked again only when the devices have changed. */
    private record Answer(List<Endpoint> devices, Optional<String> name) {}

    /** Takes a way to ask macOS for the name of its default device. */
    Aliases(Function<Direction, Optional<String>> macDefault) {
        this.macDefault = macDefault;
    }

    /** Says whether the first of a direction's devices is such an alias. Windows translates its name. */
    static boolean leads(List<Endpoint> devices) {
        return devices.size() > 1 && (devices.get(0).name().equals(MACOS) || isDirectSound(devices.get(0)));
    }

    /** Returns Java Sound's devices with the one first that is to be the default. */
    synchronized List<Endpoint> resolve(List<Endpoint> devices, Direction direction) {
        if (!leads(devices)) {
            return devices;
        }
        List<Endpoint> ordered = new ArrayList<>(devices);
        Endpoint alias = ordered.remove(0);
        Optional<Endpoint> real = behind(alias, List.copyOf(ordered), direction);
        real.ifPresent(device -> {
            ordered.remove(device);
            ordered.add(0, device);
        });
        if (isIntact(devices, direction)) {
            ordered.add(real.isPresent() ? ordered.size() : 0, alias);
        }
        return ordered;
    }

    /** Takes note that the alias is opened while these devices are there. */
    synchronized void opened(List<Endpoint> devices, Direction direction) {
        suspects.putIfAbsent(direction, ids(devices));
    }

    /** Says whether all are there that the alias may have stood for when it was first opened. */
    synchronized boolean isIntact(List<Endpoint> devices, Direction direction) {
        return ids(devices).containsAll(suspects.getOrDefault(direction, List.of()));
    }

    /** DirectSound lists the default device right after the alias. */
    private Optional<Endpoint> behind(Endpoint alias, List<Endpoint> real, Direction direction) {
        if (real.size() == 1 || isDirectSound(alias)) {
            return Optional.of(real.get(0));
        }
        Answer answer = answers.get(direction);
        if (answer == null || !answer.devices.equals(real)) {
            answer = new Answer(real, macDefault.apply(direction));
            answers.put(direction, answer);
        }
        return answer.name.flatMap(name ->
                real.stream().filter(device -> device.name().equals(name)).findFirst());
    }

    private static boolean isDirectSound(Endpoint device) {
        return device.detail().contains("DirectSound");
    }

    private static List<String> ids(List<Endpoint> devices) {
        return devices.stream().map(Endpoint::id).toList();
    }
}
