package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Opens the devices that were asked for, from the first sound system that has them.
 *
 * <p>It is loyal. When a headset is unplugged, the default becomes the built-in microphone and loudspeakers, which would
 * howl. So "the default" means the device that was the default at the first opening, and that one is waited for,
 * unless the system {@linkplain SoundSystem#assigned assigns} another.
 */
public final class Chooser implements Devices {
    private volatile DeviceChoice choice;
    private final List<SoundSystem> systems;
    private final Map<Direction, Found> opened = new ConcurrentHashMap<>();

    /** Whether it only tries a name out, so that what a system has assigned does not count. */
    private boolean namesOnly;

    private record Found(SoundSystem system, Endpoint device, boolean assigned) {
        String describe(Opened<?> stream) {
            return "'" + device.name() + "' (" + stream.description() + ")";
        }
    }

    public Chooser(DeviceChoice choice, List<SoundSystem> systems) {
        this.choice = choice;
        this.systems = systems;
    }

    @Override
    public Duplex open(double hopMillis, double jitterBufferMillis) {
        Found input = find(Direction.INPUT);
        Found output = findOutputFor(input);
        Opened<Microphone> microphone = openMicrophone(input, hopMillis);
        Opened<Speaker> speaker;
        try {
            speaker = openSpeaker(output, microphone.stream().sampleRate(), hopMillis, jitterBufferMillis);
        } catch (DeviceError e) {
            microphone.stream().close();
            throw e;
        }
        keepTo(Direction.INPUT, input);
        keepTo(Direction.OUTPUT, output);
        return new Duplex(microphone, speaker);
    }

    @Override
    public void checkPresent() {
        findOutputFor(find(Direction.INPUT));
    }

    @Override
    public List<String> offered(Direction direction) {
        return Stream.concat(
                        Stream.ofNullable(opened.get(direction)).map(Found::device),
                        systems.stream()
                                .map(system -> system.endpoints(direction).stream()
                                        .filter(device -> !system.isAlias(device))
                                        .toList())
                                .filter(devices -> !devices.isEmpty())
                                .limit(1)
                                .flatMap(List::stream))
                .filter(device -> !device.isMonitor())
                .map(Endpoint::name)
                .distinct()
                .toList();
    }

    @Override
    public Runnable prepareChoice(Direction direction, String name) {
        Chooser trial = new Chooser(choice.with(direction, name), systems);
        trial.namesOnly = true;
        Found found = trial.find(direction);
        Found other = opened.get(direction == Direction.INPUT ? Direction.OUTPUT : Direction.INPUT);
        if (other != null) {
            checkNoLoop(direction == Direction.INPUT ? found : other, direction == Direction.INPUT ? other : found);
        }
        return () -> {
            choice = choice.with(direction, name);
            opened.remove(direction);
        };
    }

    /** The same as {@link #checkPresent()}, for one direction alone. */
    public void checkPresent(Direction direction) {
        find(direction);
    }

    /** Opens the microphone alone. */
    public Opened<Microphone> openMicrophone(double hopMillis) {
        Found input = find(Direction.INPUT);
        Opened<Microphone> microphone = openMicrophone(input, hopMillis);
        keepTo(Direction.INPUT, input);
        return microphone;
    }

    /** Opens the speaker alone, at this rate or another. */
    public Opened<Speaker> openSpeaker(int sampleRate, double hopMillis, double jitterBufferMillis) {
        Found output = find(Direction.OUTPUT);
        Opened<Speaker> speaker = openSpeaker(output, sampleRate, hopMillis, jitterBufferMillis);
        keepTo(Direction.OUTPUT, output);
        return speaker;
    }

    private Opened<Microphone> openMicrophone(Found input, double hopMillis) {
        Opened<Microphone> microphone = input.system.openMicrophone(input.device, choice, hopMillis);
        if (choice.capturesStereo() && microphone.stream().channels() == 1 && !opened.containsKey(Direction.INPUT)) {
            LoggerFactory.getLogger(Chooser.class)
                    .warn("stereo is ignored: the input '{}' is mono", input.device.name());
        }
        String channel = choice.inputChannel() == 0 ? "" : ", channel " + choice.inputChannel();
        return new Opened<>(microphone.stream(), input.describe(microphone) + channel);
    }

    private static Opened<Speaker> openSpeaker(Found output, int rate, double hopMillis, double jitterBufferMillis) {
        Opened<Speaker> speaker = output.system.openSpeaker(output.device, rate, hopMillis, jitterBufferMillis);
        return new Opened<>(speaker.stream(), output.describe(speaker));
    }

    private void keepTo(Direction direction, Found found) {
        if (!found.assigned) {
            opened.put(direction, found);
        }
    }

    private Found findOutputFor(Found input) {
        Found output = find(Direction.OUTPUT);
        checkNoLoop(input, output);
        return output;
    }

    private static void checkNoLoop(Found input, Found output) {
        if (input.device.monitored().equals(output.device.id())) {
            throw new DeviceError("the input '" + input.device.name()
                    + "' repeats the output, which would howl; choose another from 'enhancer devices'");
        }
    }

    private Found find(Direction direction) {
        Found before = opened.get(direction);
        List<Endpoint> seen = new ArrayList<>();
        String name = "";
        for (SoundSystem system : before == null ? systems : List.of(before.system)) {
            List<Endpoint> devices = system.endpoints(direction);
            if (devices.isEmpty()) {
                continue;
            }
            Optional<Endpoint> assigned = system.assigned(direction);
            if (assigned.isPresent() && !namesOnly) {
                return new Found(system, assigned.get(), true);
            }
            seen.addAll(devices);
            name = name.isEmpty() ? nameIn(system, direction) : name;
            List<Endpoint> matches = devices.stream()
                    .filter(device -> before != null && device.id().equals(before.device.id()))
                    .toList();
            if (matches.isEmpty()) {
                matches =
                        name.isEmpty() ? unnamed(system, devices, direction) : named(system, devices, direction, name);
            }
            if (!matches.isEmpty() && (before == null || canReplace(matches.get(0), before.device))) {
                return new Found(system, matches.get(0), false);
            }
        }
        throw new DeviceError(
                before == null
                        ? whyNone(direction, name, seen)
                        : "the " + direction + " device '" + before.device.name() + "' is gone");
    }

    /** Returns the one device that fits a name, or none. */
    private static List<Endpoint> named(SoundSystem system, List<Endpoint> devices, Direction direction, String name) {
        List<Endpoint> matches = new ArrayList<>(Names.matching(devices, name));
        matches.removeIf(device -> !system.mayBeTakenUnasked(device) && !Names.meansMonitor(device, name));
        if (!matches.stream().allMatch(system::isAlias)) {
            matches.removeIf(system::isAlias);
        }
        if (matches.size() > 1) {
            throw new DeviceError("more than one " + direction + " device matches '" + name + "'; choose from "
                    + Names.quoted(matches));
        }
        return matches;
    }

    /** Returns the name to look for, which is empty for the default device or a headset. */
    private String nameIn(SoundSystem system, Direction direction) {
        String name = choice.name(direction);
        if (wantsHeadset(direction)) {
            return "";
        }
        return name.isEmpty() || name.equalsIgnoreCase(DeviceChoice.THE_DEFAULT) ? system.preferred(direction) : name;
    }

    private boolean wantsHeadset(Direction direction) {
        return choice.headset() && choice.name(direction).isEmpty();
    }

    private List<Endpoint> unnamed(SoundSystem system, List<Endpoint> devices, Direction direction) {
        if (wantsHeadset(direction)) {
            Set<String> both = usbCards(system.endpoints(Direction.INPUT));
            both.retainAll(usbCards(system.endpoints(Direction.OUTPUT)));
            String card = both.stream().sorted().findFirst().orElse("none");
            return devices.stream()
                    .filter(device -> device.usbCard().equals(card))
                    .toList();
        }
        return devices.stream()
                .filter(device -> !opened.containsKey(direction) && system.mayBeTakenUnasked(device))
                .toList();
    }

    private static Set<String> usbCards(List<Endpoint> devices) {
        return devices.stream()
                .map(Endpoint::usbCard)
                .filter(card -> !card.isEmpty())
                .collect(Collectors.toSet());
    }

    /** Loudspeakers do not replace the headphones of the same card, nor a monitor a microphone of the same name. */
    private static boolean canReplace(Endpoint now, Endpoint before) {
        boolean unplugged =
                before.headsetJack() && !now.headsetJack() && now.id().equals(before.id());
        return !unplugged && now.isMonitor() == before.isMonitor();
    }

    private String whyNone(Direction direction, String name, List<Endpoint> seen) {
        List<Endpoint> busy = systems.stream()
                .flatMap(system -> system.busy(direction).stream())
                .filter(device -> !wantsHeadset(direction) || !device.usbCard().isEmpty())
                .toList();
        List<Endpoint> meant = Names.matching(busy, choice.name(direction));
        if (!meant.isEmpty()) {
            return "the " + direction + " device '" + meant.get(0).name()
                    + "' is busy: another program has it, such as the service 'enhancer'";
        }
        if (wantsHeadset(direction)) {
            return "no USB headset was found, and no " + direction + " device is named";
        }
        if (seen.isEmpty()) {
            return "no audio " + direction + " device was found, or it is busy; 'enhancer demo' runs without one";
        }
        if (name.isEmpty()) {
            return "no microphone was found, and an input that repeats an output is taken only by name: "
                    + Names.quoted(seen);
        }
        return "no " + direction + " device matches '" + name + "'; choose from " + Names.quoted(seen);
    }
}
