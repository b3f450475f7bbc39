package dev.ngshift.cli.report;

import dev.ngshift.engine.typescript.TreeCache;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One page that needs no other file. The findings are data in it, which its script shows as text;
 * its policy lets nothing else load or run.
 */
final class HtmlReport {
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js", "model.js", "code.js", "overview.js", "folders.js", "findings.js", "main.js");

  private HtmlReport() {}

  static String of(Report report) throws IOException {
    String style = resource("report.css");
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    Map<String, String> slots =
        Map.of(
            "policy",
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; base-uri 'none'; form-action 'none'; style-src "
                    + allow(style)
                    + "; script-src "
                    + allow(script.toString())
                    + "\">",
            "style", "<style>" + style + "</style>",
            // With no angle bracket left, nothing in the data can end its element.
            "data",
                "<script type=\"application/json\" id=\"data\">"
                    + Json.compact(new HtmlData(report).all()).replace("<", "\\u003c")
                    + "</script>",
            "script", "<script>" + script + "</script>");
    return Pattern.compile("<!-- (\\w+) -->")
        .matcher(resource("report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String allow(String content) {
    return "'sha256-"
        + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(TreeCache.hash(content)))
        + "'";
  }

  /** Browsers hash what they have parsed, which has no carriage returns. */
  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }
}
