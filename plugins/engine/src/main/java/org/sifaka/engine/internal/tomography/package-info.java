/**
 * Velocity from shots: they are migrated and modelled again, and the velocity is changed until the
 * two agree in phase.
 */
package org.sifaka.engine.internal.tomography;
