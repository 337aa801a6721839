package org.sifaka.programs.frame;

import org.sifaka.engine.internal.message.Remedy;

/** The engine's remedies, in the parameters of the programs. */
final class Remedies {
  private Remedies() {}

  static String say(Remedy remedy) {
    return switch (remedy) {
      case ANISOTROPIC_METHOD ->
          "for anisotropic rock use sfcpffd with its default pade=, sfsspspi, sfsplitstep or"
              + " sfphaseshift";
      case LOCAL_AMPLITUDE_VELOCITY ->
          "for anisotropic rock use ampvel=local instead of ampvel=cascade";
      case SIMPLER_AMPLITUDES ->
          "instead of amp=wkbj and amp=ctl use amp=none, or ampvel=reference for each depth's"
              + " slowest rock";
      case PASSIVE_OPERATOR ->
          "pade=passive never amplifies, in place of any terms=, alpha=, a=, b= and sigma=";
      case LOWER_BAND -> "check the units, or lower fmax=";
      case LATER_END -> "raise nt=";
      case EARLIER_START -> "set an earlier ot=, and nt=";
      case BORN_MODELLING -> "sfshotmod inv=y has both in 3-D";
      case SHOT_COORDINATES -> "check its coordinates, their unit and any scalco";
      case PORTABLE_KERNELS -> "use kernel=portable instead of kernel=vector";
    };
  }
}
