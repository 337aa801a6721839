/**
 * Going through the levels: the one depth loop, the waves that it moves, and the threads that run
 * it. What is injected and what is read off are handed to it. Not for callers.
 */
package org.sifaka.engine.internal.sweep;
