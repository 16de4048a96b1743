package bnmf.enhancer.cli;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.status.LocalClient;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show what the running enhancer is doing.")
final class StatusCommand implements Runnable {
    @Mixin
    WhichOption which;

    @Option(names = "--json", description = "Print all of it, as the API gives it.")
    boolean json;

    @Option(names = "--page", description = "Print the address of its page, and start that if it has none.")
    boolean page;

    @Override
    public void run() {
        LocalClient client = which.client();
        if (page) {
            System.out.println(client.page());
        } else if (json) {
            System.out.println(client.status());
        } else {
            describe(client.name(), client.status());
        }
    }

    private static void describe(String name, JsonObject status) {
        String trouble = status.get("trouble").getAsString();
        boolean flows = status.get("flowing").getAsBoolean();
        String waiting = status.get("resting").getAsBoolean()
                ? "resting until a program uses it"
                : "waiting for audio" + (trouble.isEmpty() ? "" : ": " + trouble);
        print(name, flows ? "audio is flowing" : waiting);
        print("devices", status.get("devices").getAsString());
        if (flows) {
            print(
                    "levels",
                    Text.format("in %.0f dB, out %.0f dB", number(status, "input_db"), number(status, "output_db")));
            print(
                    "timing",
                    Text.format(
                            "delay %.0f ms, load %.1f %%, %.0f dropouts in %.0f s",
                            number(status, "delay_ms"),
                            100 * number(status, "load"),
                            number(status, "dropouts"),
                            number(status, "seconds")));
        }
        for (JsonElement element : status.getAsJsonArray("sounds")) {
            JsonObject sound = element.getAsJsonObject();
            String last = sound.has("last_heard_ms")
                    ? "last heard at "
                            + Instant.ofEpochSecond(sound.get("last_heard_ms").getAsLong() / 1000)
                    : "not heard yet";
            print(
                    "keeps",
                    sound.get("name").getAsString() + ", " + (sound.get("heard").getAsBoolean() ? "heard now" : last));
        }
        print("controls", SetCommand.written(status.getAsJsonObject("controls")));
    }

    private static double number(JsonObject status, String key) {
        return status.get(key).getAsDouble();
    }

    private static void print(String label, String text) {
        System.out.println(Text.printable(label + ": " + text));
    }
}
