package bnmf.enhancer.bench.report;

import bnmf.enhancer.files.PendingFile;
import java.nio.file.Path;
import java.util.Base64;

/** One HTML page that holds its pictures. Each table and picture also goes into the folder as a file of its own. */
public final class Report {
    private final Path folder;
    private final StringBuilder page = new StringBuilder();

    /** Starts a report, if the folder can be written. Titles and notes are HTML. */
    public Report(Path folder, String title) {
        this.folder = folder;
        PendingFile.checkWritable(folder.resolve("index.html"));
        page.append("<!doctype html>\n<html lang=en><meta charset=utf-8><title>")
                .append(title)
                .append("</title>\n")
                .append(
                        "<style>body{font-family:sans-serif;margin:2em}img{max-width:100%}table{border-spacing:0;margin:1em 0}")
                .append(
                        "td{padding:.2em .8em;border-bottom:1px solid #ccc}tr:first-child{font-weight:bold}</style>\n<h1>")
                .append(title)
                .append("</h1>\n");
    }

    public void section(String title, String note) {
        page.append("<h2>").append(title).append("</h2>\n<p>").append(note).append("</p>\n");
    }

    /** Shows a table, and saves it. */
    public void show(String name, Table table) {
        page.append(table.html());
        save(name, table);
    }

    /** Shows a picture, and saves it. */
    public void show(String name, byte[] png) {
        page.append("<img alt=\"")
                .append(name)
                .append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(png))
                .append("\">\n");
        PendingFile.write(folder.resolve(name + ".png"), png);
    }

    /** Saves a table that is too long to show. */
    public void save(String name, Table table) {
        PendingFile.write(folder.resolve(name + ".csv"), table.csv());
    }

    /** Writes the page, and returns where it is. */
    public Path finish() {
        PendingFile.write(folder.resolve("index.html"), page);
        return folder.resolve("index.html");
    }
}
