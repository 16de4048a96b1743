package bnmf.enhancer.cli;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.SoundSystem;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "devices", description = "List the microphones and headphones. The first of each is the default.")
final class DevicesCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        boolean any = false;
        for (Direction direction : Direction.values()) {
            for (SoundSystem system : SoundSystems.all()) {
                for (Endpoint device : system.endpoints(direction)) {
                    System.out.println(
                            Text.printable(Text.format("%-6s  %s  (%s)", direction, device.name(), device.detail())));
                    any = true;
                }
            }
        }
        if (!any) {
            throw new DeviceError("no audio device was found; 'enhancer demo' runs without one");
        }
        return 0;
    }
}
