package org.sifaka.engine.internal.message;

/**
 * The way out of a fault. The engine says it in its own terms, and a program says it with the
 * parameters that its user has.
 */
public enum Remedy {
  ANISOTROPIC_METHOD(
      "for anisotropic rock use FFD with one passive term, PSPI, the split step or the phase"
          + " shift"),
  LOCAL_AMPLITUDE_VELOCITY("for anisotropic rock use the local velocity"),
  SIMPLER_AMPLITUDES("use no amplitude rule, or each depth's slowest rock for its velocity"),
  PASSIVE_OPERATOR("the passive operator never amplifies"),
  LOWER_BAND("check the units, or lower the band"),
  LATER_END("ask for more samples"),
  EARLIER_START("ask for an earlier first time, and more samples"),
  BORN_MODELLING("Born modelling has both in 3-D"),
  SHOT_COORDINATES("check its coordinates and their unit"),
  PORTABLE_KERNELS("use the portable ones");

  private final String words;

  Remedy(String words) {
    this.words = words;
  }

  /** A listener that words remedies itself. */
  public interface Wording {
    /** How to say one. */
    String say(Remedy remedy);
  }

  /** A job that cannot be done. */
  public static final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final String fault;
    private final Remedy remedy;

    private Refusal(String fault, Remedy remedy) {
      super(fault + "; " + remedy.words);
      this.fault = fault;
      this.remedy = remedy;
    }

    /** The message in other words. */
    public String in(Wording wording) {
      return remedy.after(fault, wording);
    }
  }

  /** The exception for a fault that this mends. */
  public Refusal refusal(String fault) {
    return new Refusal(fault, this);
  }

  /** The warning of a fault that this mends, as a listener would word it. */
  public String after(String fault, Object listener) {
    return fault + "; " + (listener instanceof Wording wording ? wording.say(this) : words);
  }
}
