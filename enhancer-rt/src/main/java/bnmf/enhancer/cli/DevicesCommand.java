package bnmf.enhancer.cli;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.SoundSystem;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "devices", description = "List the microphones and headphones. The first of each is the default.")
final class DevicesCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        boolean any = false;
        for (Direction direction : Direction.values()) {
            for (SoundSystem system : SoundSystems.all()) {
                any |= print(direction, system.endpoints(direction), "");
                any |= print(direction, system.busy(direction), "  in use by another program");
            }
        }
        if (!any) {
            throw new DeviceError("no audio device was found; 'enhancer demo' runs without one");
        }
        return 0;
    }

    private static boolean print(Direction direction, List<Endpoint> devices, String remark) {
        for (Endpoint device : devices) {
            System.out.println(
                    Text.printable(Text.format("%-6s  %s  (%s)%s", direction, device.name(), device.detail(), remark)));
        }
        return !devices.isEmpty();
    }
}
