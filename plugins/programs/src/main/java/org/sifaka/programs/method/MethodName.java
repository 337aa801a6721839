package org.sifaka.programs.method;

import java.util.List;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.step.Ffd;
import org.sifaka.engine.step.Ffdpi;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.step.PhaseShift;
import org.sifaka.engine.step.Pspi;
import org.sifaka.engine.step.SplitStep;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;

/** The methods by their users' names: each is a zero-offset program, and a value of method=. */
public enum MethodName {
  PHASESHIFT("Gazdag phase-shift migration, for v(z)"),
  SPLITSTEP("Split-step Fourier migration"),
  SSPSPI("Split-step phase-shift-plus-interpolation migration"),
  CPFFD("Complex-Pade Fourier finite-difference migration"),
  FDMIG("Implicit finite-difference migration, 45 degrees and wider"),
  FFDPI("Fourier finite-difference plus interpolation migration"),
  TAPHASESHIFT("True-amplitude phase-shift migration"),
  TASSPSPI("True-amplitude split-step PSPI migration"),
  TACPFFD("True-amplitude complex-Pade FFD migration"),
  CTLFFD("Complex-Pade FFD migration with transmission losses compensated");

  private static final Param NREF =
      Param.integer(
          "nref",
          "",
          "the most reference velocities on a level; 20 for PSPI, which picks by entropy, and 4 for"
              + " FFD plus interpolation");
  private static final Param SPLIT_STEP =
      Param.flag("splitstep", "y", "correct each PSPI reference with a thin lens; n is plain PSPI");
  private static final Param REFERENCE =
      Param.number(
          "pref",
          "1",
          "FFD's reference velocity over each level's least; lower it to try an operator at a"
              + " chosen p");

  /** What the method's program does. */
  public final String description;

  MethodName(String description) {
    this.description = description;
  }

  /** The parameters of any method. */
  public static List<Param> allParams() {
    return Param.join(PadeParams.PARAMS, List.of(REFERENCE, NREF, SPLIT_STEP));
  }

  /** The parameters of this one. */
  public List<Param> params() {
    return switch (this) {
      case PHASESHIFT, TAPHASESHIFT, SPLITSTEP -> List.of();
      case SSPSPI, TASSPSPI -> List.of(NREF, SPLIT_STEP);
      case CPFFD, TACPFFD, CTLFFD -> Param.join(PadeParams.PARAMS, List.of(REFERENCE));
      case FDMIG -> PadeParams.PARAMS;
      case FFDPI -> List.of(NREF);
    };
  }

  /** The depth step that a command line asks for. */
  public Method method(Arguments arguments) {
    return switch (this) {
      case PHASESHIFT, TAPHASESHIFT -> new PhaseShift();
      case SPLITSTEP -> new SplitStep();
      case SSPSPI, TASSPSPI ->
          new Pspi(
              arguments.has(NREF) ? arguments.integer(NREF, 1, 200) : 20,
              arguments.flag(SPLIT_STEP));
      case CPFFD, TACPFFD, CTLFFD ->
          new Ffd(PadeParams.read(arguments), arguments.positive(REFERENCE));
      case FDMIG -> new Ffd(PadeParams.read(arguments), 0);
      case FFDPI -> new Ffdpi(arguments.has(NREF) ? arguments.integer(NREF, 2, 200) : 4);
    };
  }

  /** Its amplitude rule, unless amp= gives another. */
  public AmplitudeRule rule() {
    return switch (this) {
      case TAPHASESHIFT, TASSPSPI, TACPFFD -> AmplitudeRule.WKBJ;
      case CTLFFD -> AmplitudeRule.CTL;
      default -> AmplitudeRule.NONE;
    };
  }
}
