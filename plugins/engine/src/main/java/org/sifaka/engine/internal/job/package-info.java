/** What maps an image to data, and back: the work behind the public jobs. Not for callers. */
package org.sifaka.engine.internal.job;
