package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.option.Choice;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Range;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The status page: one document, whose own script and style are all that it may run or load. */
final class Page {
    /** They are joined into one script, in this order. */
    private static final List<String> SCRIPTS = List.of(
            "text.js", "connection.js", "touch.js", "slider.js", "controls.js", "noises.js", "devices.js", "page.js");

    final byte[] html;
    final String securityPolicy;

    Page() {
        String script = SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n"));
        String style = resource("page.css");
        html = withChoices(resource("page.html"))
                .replace("<style></style>", "<style>" + style + "</style>")
                .replace("<script></script>", "<script>" + script + "</script>")
                .getBytes(UTF_8);
        securityPolicy =
                "default-src 'none'; connect-src 'self'; img-src data:; frame-ancestors 'none'; form-action 'none';"
                        + " script-src " + digest(script) + "; style-src " + digest(style);
    }

    /** Gives each slider its range, and each menu its entries, from the table of options. */
    private static String withChoices(String page) {
        for (Option<?> option : Controls.ALL) {
            String slider = "<input id=\"" + option.control() + "\" type=\"range\"";
            String menu = "<select id=\"" + option.control() + "\">";
            if (page.contains(slider)) {
                Range range = option.range();
                page = page.replace(
                        slider, slider + Text.format(" min=\"%.0f\" max=\"%.0f\"", range.least(), range.most()));
            } else if (option.type() instanceof Choice<?> choice) {
                page = page.replace(
                        menu, menu + "<option>" + String.join("</option><option>", choice.names()) + "</option>");
            }
        }
        return page;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException everyJvmHasIt) {
            throw new IllegalStateException(everyJvmHasIt);
        }
    }
}
