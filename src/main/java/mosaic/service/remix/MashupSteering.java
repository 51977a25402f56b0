package mosaic.service.remix;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.assist.mashup.MashupArranger;
import mosaic.assist.mashup.MashupLibrary;
import mosaic.assist.mashup.MashupPlan;
import mosaic.assist.mashup.MashupRecipeBuilder;
import mosaic.io.BadInputException;
import mosaic.music.SectionRole;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Gesture;
import mosaic.service.account.Account;
import mosaic.service.library.search.MashupLibraries;
import mosaic.service.remix.Mashups.SongPair;
import org.springframework.stereotype.Service;

/**
 * Makes mashups, and changes them, each time by one edit. The remix is an ordinary one. The plans
 * behind its versions are kept in memory only, so that steering goes on from wherever undo leads.
 */
@Service
public class MashupSteering {
  private static final int MOST_VERSIONS_PER_USER = 60;
  private static final int TRIES = 6;

  private final Mashups mashups;
  private final MashupLibraries libraries;
  private final Remixes remixes;
  private final RemixEditing editing;

  /** By user, the newest first. One user's mashups never push out another's. */
  private final Cache<UUID, List<RemixVersion>> versions =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(6)).build();

  private record RemixVersion(UUID remix, MashupVersion version) {}

  /** A section of a mashup, whose first bar is counted from 1. */
  public record SteeredSection(SectionRole role, int firstBar, int bars) {}

  MashupSteering(
      Mashups mashups, MashupLibraries libraries, Remixes remixes, RemixEditing editing) {
    this.mashups = mashups;
    this.libraries = libraries;
    this.remixes = remixes;
    this.editing = editing;
  }

  /** Makes a mashup as a new remix, with the best song in each free slot, and returns its id. */
  public UUID make(Account user, MashupChoice choice) {
    if (choice.voice() != null && choice.backing() != null) {
      return make(user, choice, choice.voice(), choice.backing());
    }
    SongPair best =
        mashups.rank(user, choice).stream()
            .findFirst()
            .orElseThrow(() -> new BadInputException("no two of your songs fit"));
    return make(user, choice, best.voice().id(), best.backing().id());
  }

  /** As {@link #make(Account, MashupChoice)}, with a pair that was picked from those ranked. */
  public UUID make(Account user, MashupChoice choice, UUID voice, UUID backing) {
    MashupVersion first = arranged(user, choice, voice, backing);
    UUID id = mashups.store(user, first.recipe());
    remember(user, id, first);
    return id;
  }

  /** A remix's sections; none unless the user is steering it. */
  public List<SteeredSection> sectionsOf(Account user, UUID remix) {
    return find(user, remix).map(MashupSteering::sectionsOf).orElse(List.of());
  }

  /**
   * With sections kept, changes the others. Otherwise goes on to the next pair if a slot is free,
   * or else to another arrangement.
   */
  public void another(Account user, UUID remix, Set<Integer> kept) {
    MashupVersion now = current(user, remix);
    if (!kept.isEmpty()) {
      roll(user, remix, "another mashup", now, indexes(now.plan(), it -> !kept.contains(it)));
      return;
    }
    MashupVersion next =
        nextPair(user, now)
            .map(pair -> arranged(user, now.choice(), pair.voice().id(), pair.backing().id()))
            .orElseGet(() -> rearranged(user, now));
    replace(user, remix, "another mashup", now, next);
  }

  /** Puts other bars of the backing into one section, by its index. */
  public void rollAgain(Account user, UUID remix, int section) {
    MashupVersion now = current(user, remix);
    roll(user, remix, "roll again", now, indexes(now.plan(), it -> it == section));
  }

  /** Has the backing's singer sing over the voice's band. */
  public void swap(Account user, UUID remix) {
    MashupVersion now = current(user, remix);
    MashupVersion next = arranged(user, now.choice().swapped(), now.backing(), now.voice());
    replace(user, remix, "swap", now, next);
  }

  /** Forgets the plans. The remix stays as it is. */
  public void end(Account user, UUID remix) {
    versions
        .asMap()
        .computeIfPresent(
            user.id(),
            (id, known) -> known.stream().filter(it -> !it.remix().equals(remix)).toList());
  }

  private MashupVersion arranged(Account user, MashupChoice choice, UUID voice, UUID backing) {
    if (voice.equals(choice.guest()) || backing.equals(choice.guest())) {
      throw new BadInputException("the third song must differ from the other two");
    }
    MashupLibrary songs = libraries.of(user, choice.filled(voice, backing).songs());
    MashupPlan plan = arranger(songs, voice, backing).plan(choice.guestKey());
    return new MashupVersion(choice, plan, MashupRecipeBuilder.recipeOf(plan, songs));
  }

  private Optional<SongPair> nextPair(Account user, MashupVersion now) {
    List<SongPair> pairs =
        now.choice().hasFreeSlot() ? mashups.rank(user, now.choice()) : List.of();
    IntPredicate isCurrent =
        index ->
            pairs.get(index).voice().id().equals(now.voice())
                && pairs.get(index).backing().id().equals(now.backing());
    int current = IntStream.range(0, pairs.size()).filter(isCurrent).findAny().orElse(-1);
    return pairs.isEmpty() || (pairs.size() == 1 && current == 0)
        ? Optional.empty()
        : Optional.of(pairs.get((current + 1) % pairs.size()));
  }

  /** Of a few new plans, the one with the fewest sections that the old one has too. */
  private MashupVersion rearranged(Account user, MashupVersion now) {
    MashupLibrary songs = songsOf(user, now);
    MashupArranger arranger = arranger(songs, now.voice(), now.backing());
    MashupPlan plan =
        Stream.generate(() -> arranger.plan(now.choice().guestKey()))
            .limit(TRIES)
            .map(it -> arranger.rolledAgain(it, shared(it, now.plan())))
            .filter(it -> !it.equals(now.plan()))
            .min(comparingInt(it -> shared(it, now.plan()).size()))
            .orElseThrow(
                () -> new BadInputException("these two songs go together in one way only"));
    return new MashupVersion(now.choice(), plan, MashupRecipeBuilder.recipeOf(plan, songs));
  }

  private void roll(
      Account user, UUID remix, String label, MashupVersion now, Set<Integer> sections) {
    if (sections.isEmpty()) {
      throw new BadInputException("no section is left to change");
    }
    MashupLibrary songs = songsOf(user, now);
    MashupArranger arranger = arranger(songs, now.voice(), now.backing());
    MashupPlan plan =
        Stream.generate(() -> arranger.rolledAgain(now.plan(), sections))
            .limit(TRIES)
            .filter(it -> !it.equals(now.plan()))
            .findFirst()
            .orElseThrow(() -> new BadInputException("no other bars of the backing fit there"));
    var next = new MashupVersion(now.choice(), plan, MashupRecipeBuilder.recipeOf(plan, songs));
    String suffix = "-" + remixes.get(user, remix).revision();
    edit(user, remix, label, next, recipe -> next.splicedInto(recipe, sections, suffix));
  }

  /** A title that the user has given stays. */
  private void replace(
      Account user, UUID remix, String label, MashupVersion now, MashupVersion next) {
    edit(
        user,
        remix,
        label,
        next,
        recipe ->
            recipe.title().equals(now.recipe().title())
                ? next.recipe()
                : next.recipe().withTitle(recipe.title()));
  }

  private void edit(
      Account user, UUID remix, String label, MashupVersion next, UnaryOperator<Recipe> action) {
    editing.apply(user, remix, new Gesture(label, action));
    Recipe result = remixes.get(user, remix).recipe();
    remember(
        user,
        remix,
        new MashupVersion(next.choice(), next.plan(), result.withTitle(next.recipe().title())));
    mashups.requestStems(user, result);
  }

  private void remember(Account user, UUID remix, MashupVersion version) {
    versions
        .asMap()
        .merge(
            user.id(),
            List.of(new RemixVersion(remix, version)),
            (old, added) ->
                Stream.concat(added.stream(), old.stream()).limit(MOST_VERSIONS_PER_USER).toList());
  }

  /** The version that the remix is most like, since it may have been undone or edited by hand. */
  private Optional<MashupVersion> find(Account user, UUID remix) {
    List<MashupVersion> known =
        versions.asMap().getOrDefault(user.id(), List.of()).stream()
            .filter(it -> it.remix().equals(remix))
            .map(RemixVersion::version)
            .toList();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Recipe recipe = remixes.get(user, remix).recipe();
    return known.stream()
        .max(comparingLong(it -> it.blocksIn(recipe)))
        .filter(it -> it.blocksIn(recipe) > 0);
  }

  private MashupVersion current(Account user, UUID remix) {
    return find(user, remix)
        .orElseThrow(() -> new BadInputException("this mashup can now only be edited by hand"));
  }

  private MashupLibrary songsOf(Account user, MashupVersion version) {
    return libraries.of(user, version.choice().filled(version.voice(), version.backing()).songs());
  }

  private static MashupArranger arranger(MashupLibrary songs, UUID voice, UUID backing) {
    return new MashupArranger(
        songs, voice.toString(), backing.toString(), ThreadLocalRandom.current().nextLong());
  }

  private static Set<Integer> shared(MashupPlan plan, MashupPlan other) {
    return indexes(plan, it -> other.sections().contains(plan.sections().get(it)));
  }

  private static Set<Integer> indexes(MashupPlan plan, IntPredicate wanted) {
    return IntStream.range(0, plan.sections().size()).filter(wanted).boxed().collect(toSet());
  }

  private static List<SteeredSection> sectionsOf(MashupVersion version) {
    List<Integer> edges = version.sectionEdges();
    List<MashupPlan.MashupSection> sections = version.plan().sections();
    return IntStream.range(0, sections.size())
        .mapToObj(
            it ->
                new SteeredSection(
                    sections.get(it).role(), edges.get(it) + 1, sections.get(it).bars()))
        .toList();
  }
}
