package org.sifaka.engine.pade;
/** x */
public final class PassiveDesign { public static Pade derive(int n){return Preset.PASSIVE.pade();} }
