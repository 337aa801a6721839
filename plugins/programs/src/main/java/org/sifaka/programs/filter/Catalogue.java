package org.sifaka.programs.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.flows.GazdagAdapter;
import org.sifaka.programs.flows.ShotAdapter;
import org.sifaka.programs.flows.ZeroOffsetAdapter;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.method.MethodName;

/** Every program, by name. Only the one that is asked for is loaded. */
public final class Catalogue {
  /** The names, in the order of the docs. */
  public static final List<String> NAMES = names();

  /** The programs that are run as "sifaka NAME". */
  public static final List<String> COMMANDS =
      List.of("survey", "segy", "zomig3", "zomig", "srmig3", "srmod3", "gazdag");

  private Catalogue() {}

  private static List<String> names() {
    List<String> names = new ArrayList<>();
    for (MethodName method : MethodName.values()) {
      names.add(method == MethodName.CPFFD ? 0 : names.size(), "sf" + Param.word(method));
    }
    names.addAll(
        List.of(
            "sfshotmig",
            "sfshotmod",
            "sfredatum",
            "sftwoway",
            "sfwemva",
            "sfrmo",
            "sfffddip",
            "sftopng"));
    return List.copyOf(names);
  }

  /** The program of a name, if there is one. */
  public static @Nullable Program find(String name) {
    for (MethodName method : MethodName.values()) {
      if (name.equals("sf" + Param.word(method))) {
        return new ZeroOffsetFilter(method);
      }
    }
    return switch (name) {
      case "sfshotmig" -> new ShotFilter(true);
      case "sfshotmod" -> new ShotFilter(false);
      case "sfredatum" -> new RedatumFilter();
      case "sftwoway" -> new TwoWayFilter();
      case "sfwemva" -> new TomographyFilter();
      case "sfrmo" -> new MoveoutFilter();
      case "sfffddip" -> new DipFilter();
      case "sftopng" -> new PngFilter();
      case "sifaka zomig3" -> new ZeroOffsetAdapter("zomig3");
      case "sifaka zomig" -> new ZeroOffsetAdapter("zomig");
      case "sifaka gazdag" -> new GazdagAdapter();
      case "sifaka srmig3" -> new ShotAdapter(true);
      case "sifaka srmod3" -> new ShotAdapter(false);
      case "sifaka survey" -> new SurveyReport();
      case "sifaka segy" -> new SegyExport();
      default -> null;
    };
  }

  /** Those of the sifaka command. */
  private static List<Program> commands() {
    return COMMANDS.stream().map(name -> find("sifaka " + name)).filter(Objects::nonNull).toList();
  }

  /** Those with launchers of their own, then those of the sifaka command. */
  public static List<Program> everything() {
    return Stream.concat(all().stream(), commands().stream()).toList();
  }

  /** All that have launchers of their own. */
  public static List<Program> all() {
    return NAMES.stream().map(name -> Objects.requireNonNull(find(name))).toList();
  }
}
