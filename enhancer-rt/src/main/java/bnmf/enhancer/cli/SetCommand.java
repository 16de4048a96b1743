package bnmf.enhancer.cli;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "set", description = "Change the running enhancer, and print its controls.")
final class SetCommand implements Runnable {
    @Mixin
    WhichOption which;

    @Parameters(
            arity = "1..*",
            paramLabel = "KEY=VALUE",
            description = "Such as mute=true, mute=toggle, gain=6, voices=nearest, input=jabra or output=default.")
    Map<String, String> changes = new LinkedHashMap<>();

    @Override
    public void run() {
        System.out.println(written(which.client().set(changes).getAsJsonObject("controls")));
    }

    /** Returns controls as this command takes them. */
    static String written(JsonObject controls) {
        return controls.entrySet().stream()
                .map(control -> control.getKey() + "="
                        + control.getValue().getAsString().replaceAll("\\.0$", ""))
                .collect(Collectors.joining(" "));
    }
}
