/** The front door for Java callers: RSF files in, a job, and RSF files out. */
package org.sifaka.api;
