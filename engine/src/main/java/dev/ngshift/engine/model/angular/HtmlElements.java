package dev.ngshift.engine.model.angular;

import java.util.Locale;
import java.util.Set;

/**
 * The element names that the browser knows, as opposed to those of components and custom elements.
 */
public final class HtmlElements {
  private static final Set<String> STANDARD =
      Set.of(
          """
      a abbr acronym address applet area article aside audio b base basefont bdi bdo big blockquote body br
      button canvas caption center cite code col colgroup content data datalist dd del details dfn dialog dir
      div dl dt em embed fieldset figcaption figure font footer form frame frameset geolocation h1 h2 h3 h4 h5
      h6 head header hgroup hr html i iframe img input ins kbd keygen label legend li link main map mark
      marquee math media menu menuitem meta meter nav noscript object ol optgroup option output p param
      picture pre progress q rb rp rt rtc ruby s samp script search section select selectedcontent slot small
      source span strike strong style sub summary sup table tbody td template textarea tfoot th thead time
      title tr track tt u ul unknown var video wbr
      circle clippath defs ellipse filter foreignobject g image line lineargradient marker mask path pattern
      polygon polyline radialgradient rect stop svg switch symbol text textpath tspan use
      """
              .strip()
              .split("\\s+"));

  private HtmlElements() {}

  /** Whether a name is one of HTML's, or one of SVG's common ones. */
  public static boolean isStandard(String name) {
    return STANDARD.contains(name.toLowerCase(Locale.ROOT));
  }
}
