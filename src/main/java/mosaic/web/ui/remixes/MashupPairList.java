package mosaic.web.ui.remixes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HtmlComponent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import mosaic.service.account.Account;
import mosaic.service.remix.MashupChoice;
import mosaic.service.remix.MashupSteering;
import mosaic.service.remix.Mashups;
import mosaic.service.remix.Mashups.SongPair;
import mosaic.service.remix.Mashups.StyleOffer;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.editor.EditorView;

/** The pairs that fit a choice, each to be heard and made, or what to do if none does. */
final class MashupPairList extends Div {
  private final Account user;
  private final Mashups mashups;
  private final MashupSteering steering;

  private record Found(List<SongPair> pairs, Optional<StyleOffer> style) {}

  MashupPairList(Account user, Mashups mashups, MashupSteering steering) {
    this.user = user;
    this.mashups = mashups;
    this.steering = steering;
  }

  /** Ranks in the background. Each call has its own place, so a late answer is never seen. */
  void show(MashupChoice choice) {
    Div place = Widgets.box("mashup-pairs", Widgets.spoken(Widgets.note("Comparing your songs…")));
    removeAll();
    add(place);
    LiveUpdates.later(
        place,
        () -> find(choice),
        found -> {
          place.removeAll();
          if (found.pairs().isEmpty()) {
            showNone(place, choice, found.style());
          } else {
            Div list = Widgets.box("list");
            found.pairs().forEach(pair -> list.add(rowOf(choice, pair)));
            place.add(new H2(headingOf(choice)), list);
          }
        });
  }

  private Found find(MashupChoice choice) {
    List<SongPair> pairs = mashups.rank(user, choice);
    return new Found(pairs, pairs.isEmpty() ? mashups.styleFor(user, choice) : Optional.empty());
  }

  private static String headingOf(MashupChoice choice) {
    if (choice.voice() == null) {
      return choice.backing() == null ? "The best pairs" : "Voices for this backing";
    }
    return choice.backing() == null ? "Backings for this voice" : "These two fit";
  }

  private Div rowOf(MashupChoice choice, SongPair pair) {
    UUID voice = pair.voice().id();
    UUID backing = pair.backing().id();
    var sample = new HtmlComponent("mosaic-sample");
    sample
        .getElement()
        .setAttribute("data-sound", "app/mashups/%s/over/%s/sound".formatted(voice, backing))
        .setAttribute("data-name", pair.voice().title() + " over " + pair.backing().title());
    Div row =
        row(
            pair.voice().title(),
            pair.backing().title(),
            pair.reason(),
            () -> steering.make(user, choice, voice, backing));
    row.addComponentAsFirst(sample);
    return row;
  }

  private void showNone(Div place, MashupChoice choice, Optional<StyleOffer> style) {
    place.add(new H2("Nothing fits"), Widgets.spoken(Widgets.note(whyNone(choice, style))));
    style.ifPresent(
        offer ->
            place.add(
                Widgets.box(
                    "list",
                    row(
                        offer.voice().title(),
                        offer.style().name(),
                        "A backing style, which follows the voice's own chords, tempo and key",
                        () ->
                            mashups.makeOverStyle(
                                user, offer.voice().id(), offer.style().name())))));
    Div ways = Widgets.box("row", Widgets.picker("Add songs", "", "songs"));
    if (!choice.hasFreeSlot() && style.isPresent()) {
      ways.add(Widgets.button("Make it anyway", "", () -> open(() -> steering.make(user, choice))));
    }
    place.add(ways);
  }

  private static String whyNone(MashupChoice choice, Optional<StyleOffer> style) {
    if (style.isPresent()) {
      return "A mashup needs two songs in one meter and near in tempo, with enough singing in one.";
    }
    return choice.voice() == null
        ? "Mosaic found no singing to use in your songs. Add some that are sung."
        : "Mosaic found no singing to use in that song. Try it as the backing.";
  }

  private static Div row(String voice, String backing, String reason, Supplier<UUID> maker) {
    NativeButton make = Widgets.button("Make", "primary", () -> open(maker));
    make.setAriaLabel("Make " + voice + " over " + backing);
    var names = new Paragraph(strong(voice), new Span(" over "), strong(backing));
    return Widgets.box("row mashup-pair", Widgets.box("grow", names, Widgets.note(reason)), make);
  }

  private static Component strong(String text) {
    var name = new HtmlComponent("b");
    name.getElement().setText(text);
    return name;
  }

  private static void open(Supplier<UUID> maker) {
    Widgets.attempt(() -> UI.getCurrent().navigate(EditorView.class, maker.get().toString()));
  }
}
