/** The amplitude rules and Q compensation: operators that go round any depth step. */
package org.sifaka.engine.amplitude;
