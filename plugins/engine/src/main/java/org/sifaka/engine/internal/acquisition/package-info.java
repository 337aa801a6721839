/**
 * Where waves start and are recorded: sources, and stations at points, on a level or on the ground.
 */
package org.sifaka.engine.internal.acquisition;
