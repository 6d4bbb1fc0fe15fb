package io.github.kinetictraffic.examples.figures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless Chromium with no network, driven through its DevTools protocol. That needs no driver to be installed. */
final class Browser implements WebSocket.Listener {
    private static final int PATIENCE = 60;
    private static final String ENDED = "the browser has ended";

    /** The events that the page has raised, as JSON. */
    final List<String> events = new ArrayList<>();

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final List<String> output = new CopyOnWriteArrayList<>();
    private final StringBuilder message = new StringBuilder();
    private final Process process;
    private WebSocket socket;
    private String session = "";
    private int calls;

    /** Prefers google-chrome, because on GitHub's Ubuntu runner chromium finds no usable sandbox. */
    static Optional<Path> find() {
        String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
        return Stream.of("google-chrome", "chromium")
                .flatMap(name -> Stream.of(folders).map(folder -> new File(folder, name)))
                .filter(File::canExecute)
                .map(File::toPath)
                .findFirst();
    }

    Browser(Path program, Path profile) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--hide-scrollbars",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "--disable-background-networking",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    void open(Path page) throws Exception {
        Thread log = new Thread(() -> {
            process.inputReader().lines().forEach(line -> {
                output.add(line);
                if (line.contains("ws://")) {
                    messages.add(line);
                }
            });
            // Ends the wait for an answer at once.
            messages.add(ENDED);
        });
        log.setDaemon(true);
        log.start();
        URI address = URI.create(found("(ws://\\S+)", next()));
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(address, this)
                .get(PATIENCE, SECONDS);
        String target = field("targetId", call("Target.createTarget", "'url':'about:blank'"));
        session = field("sessionId", call("Target.attachToTarget", "'flatten':true,'targetId':'" + target + "'"));
        for (String domain : List.of("Page", "Runtime", "Network")) {
            call(domain + ".enable", "");
        }
        navigate(page);
    }

    void navigate(Path page) throws Exception {
        events.removeIf(event -> event.contains("Page.loadEventFired"));
        call("Page.navigate", "'url':'" + page.toUri().toASCIIString().replace("'", "%27") + "'");
        while (events.stream().noneMatch(event -> event.contains("Page.loadEventFired"))
                || !evaluate("location.protocol + document.readyState").equals("file:complete")) {
            events.add(next());
        }
    }

    /** Returns the value of a JavaScript expression, as text. */
    String evaluate(String expression) throws Exception {
        String encoded = Base64.getEncoder().encodeToString(expression.getBytes(UTF_8));
        String reply = call("Runtime.evaluate", "'expression':'encodeURIComponent(eval(atob(`" + encoded + "`)))'");
        return URLDecoder.decode(found("\"result\":\\{\"type\":\"string\",\"value\":\"([^\"]*)", reply), UTF_8);
    }

    /** Presses and releases a key, such as Tab or ArrowRight. */
    void press(String key, int code) throws Exception {
        for (String type : List.of("rawKeyDown", "keyUp")) {
            call("Input.dispatchKeyEvent", "'type':'" + type + "','key':'" + key + "','windowsVirtualKeyCode':" + code);
        }
    }

    void resize(int width) throws Exception {
        call(
                "Emulation.setDeviceMetricsOverride",
                "'width':" + width + ",'height':800,'deviceScaleFactor':1,'mobile':false");
    }

    /** Prefers the colour scheme "light" or "dark". */
    void prefer(String scheme) throws Exception {
        call("Emulation.setEmulatedMedia", "'features':[{'name':'prefers-color-scheme','value':'" + scheme + "'}]");
    }

    /** Returns a PNG of the whole page. */
    byte[] screenshot() throws Exception {
        return Base64.getDecoder()
                .decode(field("data", call("Page.captureScreenshot", "'captureBeyondViewport':true")));
    }

    void quit() throws InterruptedException {
        List<ProcessHandle> helpers = process.descendants().toList();
        process.destroyForcibly().waitFor();
        helpers.forEach(ProcessHandle::destroyForcibly);
    }

    private String call(String method, String parameters) throws Exception {
        String id = "{\"id\":" + ++calls + ",";
        String to = session.isEmpty() ? "" : "'sessionId':'" + session + "',";
        socket.sendText(id + (to + "'method':'" + method + "','params':{" + parameters + "}}").replace('\'', '"'), true)
                .get(PATIENCE, SECONDS);
        String reply = next();
        for (; !reply.startsWith(id); reply = next()) {
            events.add(reply);
        }
        return reply;
    }

    private String next() throws InterruptedException {
        return Optional.ofNullable(messages.poll(PATIENCE, SECONDS))
                .filter(answer -> !answer.equals(ENDED))
                .orElseThrow(() ->
                        new AssertionError("The browser does not answer. It printed:\n" + String.join("\n", output)));
    }

    private static String field(String name, String json) {
        return found("\"" + name + "\":\"([^\"]*)", json);
    }

    private static String found(String pattern, String text) {
        Matcher match = Pattern.compile(pattern).matcher(text);
        if (!match.find()) {
            throw new AssertionError("Chromium answered " + text);
        }
        return match.group(1);
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        message.append(part);
        if (last) {
            messages.add(message.toString());
            message.setLength(0);
        }
        from.request(1);
        return null;
    }
}
